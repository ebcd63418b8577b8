#!/bin/sh
# Usage: fetch-aws-sdk.sh [SERVICE...]
# Puts the SDK in /jars, cut to these services if any are named. In one step, no cached layer holds the whole of it.
set -eu
sh /build/fetch-jars.sh /build/aws-sdk.xml
[ $# = 0 ] || java -cp /tools TrimAwsBundle "$@"
