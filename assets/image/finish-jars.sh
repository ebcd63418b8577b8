#!/bin/sh
# Usage: finish-jars.sh FOLDER [ARCHITECTURE]
set -eu
java -cp /tools TrimNatives "$1" "${2:-}"
# The class data archive holds each jar's time, and tools round a fraction of a second in different ways.
find "$1" -name '*.jar' -exec touch -d 2020-01-01T00:00:00Z {} + -exec chmod 644 {} +
