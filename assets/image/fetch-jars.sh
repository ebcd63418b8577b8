#!/bin/sh
# Usage: fetch-jars.sh POM [FOLDER]
# The POM copies single jars to /jars, and packages with their dependencies to /tmp/resolved. Those join them, except
# where /jars or FOLDER has the artifact: the version that Spark was built with wins.
set -eu
mkdir -p /jars /tmp/resolved
mvn --batch-mode --no-transfer-progress --file "$1" -Dmaven.repo.local=/tmp/repository validate

present=$(ls /jars ${2:+"$2"})
find /tmp/resolved -name '*.jar' | sort | while read -r jar; do
  artifact=$(basename "$(dirname "$(dirname "$jar")")")
  if echo "$present" | grep -q "^$artifact-[0-9]"; then
    echo "The image has $artifact, so $(basename "$jar") is left out."
  else
    cp "$jar" /jars/
  fi
done
chmod -R a+rX /jars
rm -rf /tmp/repository /tmp/resolved
