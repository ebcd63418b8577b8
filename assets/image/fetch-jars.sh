#!/bin/sh
# Usage: fetch-jars.sh POM
# The POM copies single jars to /jars, and packages with their dependencies to /tmp/resolved, which then join them.
set -eu
mkdir -p /jars /tmp/resolved /opt/spark/jars
settings=
[ ! -e /build/settings.xml ] || settings=/build/settings.xml
mvn --batch-mode --no-transfer-progress ${settings:+--global-settings "$settings"} --file "$1" \
  -Dmaven.repo.local=/tmp/repository validate
java -cp /tools PlaceJars "$1" /tmp/resolved /jars /opt/spark/jars
chmod -R a+rX /jars
rm -rf /tmp/repository /tmp/resolved
