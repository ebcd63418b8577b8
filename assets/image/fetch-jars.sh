#!/bin/sh
# Usage: fetch-jars.sh POM [FOLDER]
# Copies the POM's dependencies into /jars. An artifact that FOLDER has is left out, so that Spark's own version wins.
set -eu
mvn --batch-mode --no-transfer-progress --file "$1" -Dmaven.repo.local=/tmp/repository \
  org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies \
  -DincludeScope=runtime -Dmdep.useRepositoryLayout -DoutputDirectory=/tmp/resolved

mkdir -p /jars
find /tmp/resolved -name '*.jar' | sort | while read -r jar; do
  artifact=$(basename "$(dirname "$(dirname "$jar")")")
  if [ -n "${2:-}" ] && [ -n "$(find "$2" -name "$artifact-[0-9]*.jar")" ]; then
    echo "Spark has $artifact, so $(basename "$jar") is left out."
  else
    install -m 644 "$jar" /jars/
  fi
done
rm -rf /tmp/repository /tmp/resolved
