#!/bin/bash
# Arguments: those of Hadoop's FsShell.
# FsShell insists on a core-site.xml. This one comes last on the class path, so an image's own wins.
fallback=$(mktemp -d) && echo '<configuration/>' >"$fallback/core-site.xml"
export SPARK_DIST_CLASSPATH=${SPARK_DIST_CLASSPATH:+$SPARK_DIST_CLASSPATH:}$fallback SPARK_DRIVER_MEMORY=256m
# Spark may have what this step lacks, such as a connector from spark.jars.packages or a Kerberos ticket.
timeout -k 5 180 "${SPARK_HOME:-/opt/spark}/bin/spark-class" org.apache.hadoop.fs.FsShell "$@" ||
  echo "The log folder could not be made here. Spark starts all the same, and fails only if the folder is not there." >&2
