#!/bin/sh
# Usage: sbt.sh dependencies | jars
# "dependencies" needs only the build's definition, and downloads what "jars" will need.
set -eu
export COURSIER_CACHE=/sbt/cache
sbt() { java -Xss4m -Dsbt.ci=true -Dsbt.global.base=/sbt/global -Dsbt.ivy.home=/sbt/ivy -jar /sbt/sbt-launch.jar "$@"; }

if [ "$1" = dependencies ]; then
  mkdir -p /sbt/global/plugins
  if [ "$REPOSITORIES$LOGINS" ]; then
    cp /build/repositories.sbt /sbt/global/
    cp /build/repositories.sbt /sbt/global/plugins/
  fi
  # With one source file, sbt also prepares the compiler. A failure here shows again in the real build.
  echo 'object WarmUp' >WarmUp.scala
  sbt update compile || true
  rm -rf WarmUp.scala target
elif grep -qs sbt-assembly project/*.sbt; then
  sbt assembly
else
  sbt package
fi
