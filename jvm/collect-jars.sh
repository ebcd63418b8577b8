#!/bin/bash
# Runs in a prebuilt image, and copies the jars that its Spark runs with to /tmp/spark-jars.
set -eu
IFS=: read -ra extra <<<"${SPARK_DIST_CLASSPATH:-}"
mkdir -p /tmp/spark-jars
for place in "${extra[@]%/\*}" ${HADOOP_HOME:+"$HADOOP_HOME/share/hadoop"} "${SPARK_HOME:-/opt/spark}/jars"; do
  [ ! -e "$place" ] || find -L "$place" -name '*.jar' -type f -exec cp -f -t /tmp/spark-jars {} +
done
