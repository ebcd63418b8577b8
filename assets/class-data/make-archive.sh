#!/bin/bash
# Makes what start-java.sh reads: it rehearses a small job, whose driver archives the classes that it has loaded.
set -euo pipefail
data=/opt/spark/class-data
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
work=$(mktemp -d)
trap 'rm -rf "$work" /tmp/hsperfdata_*' EXIT
cd "$work"

# Servers and drivers start through this script of Spark's.
sed -i 's|^exec "${CMD\[@\]}"$|exec /opt/start-java.sh "${CMD[@]}"|' /opt/spark/bin/spark-class
"$java" -cp "$data/tools.jar" ClassPath "$data"
chmod -R a+rX "$data"
if ! "$java" -XX:+PrintFlagsFinal -version 2>&1 | grep ArchiveClassesAtExit >/dev/null; then
  echo "Java before 13 cannot archive a program's classes at its exit, so the image has no class data archive."
  exit
fi
# Ours goes on top of the JDK's own, which not every JRE has.
"$java" -Xshare:on -version >/dev/null 2>&1 || "$java" -Xshare:dump >/dev/null || true

export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost SPARK_LOCAL_DIRS=$work AWS_EC2_METADATA_DISABLED=true
options="-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=$work -XX:ArchiveClassesAtExit=$work/classes.jsa -Xlog:cds*=error"
# What was loaded up to a failure is still worth having, and no failure here is one of the image.
if ! timeout -k 300 600 /opt/spark/bin/spark-submit --driver-java-options "$options" --class Rehearsal "$data/tools.jar" >log 2>&1; then
  tail -n 30 log
  echo "The rehearsal did not end well, so the class data archive may lack some classes."
fi
if "$java" -Xshare:on -XX:SharedArchiveFile=classes.jsa -cp "$(<"$data/class-path")" -version >log 2>&1 && [ -s classes.jsa ]; then
  install -m 644 classes.jsa "$data/"
else
  cat log
  echo "This JVM made no class data archive that it can use. The image works without one, and starts more slowly."
fi
