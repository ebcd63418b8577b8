#!/bin/sh
# Puts what makes the class data archive in /class-data. It runs later, on the image's own JVM, which has no compiler.
set -eu
cd "$(dirname "$0")"
mkdir -p /tmp/rehearsal /class-data
javac --release 8 -nowarn -proc:none -cp '/opt/spark/jars/*:/jars/*' -d /tmp/rehearsal ./*.java
jar cf /class-data/tools.jar -C /tmp/rehearsal .
cp make-archive.sh compile-python.py call_sites.py /class-data/
