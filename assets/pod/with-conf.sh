#!/bin/bash
# Arguments: COMMAND...
# Runs a command in a container whose Spark is to read the properties in SPARK_DEFAULTS. Spark's own commands need no path.
export SPARK_CONF_DIR PYSPARK_DRIVER_PYTHON_OPTS=-i PATH=${SPARK_HOME:=/opt/spark}/bin:$PATH
SPARK_CONF_DIR=$(mktemp -d)
# The package of this class changed in Spark 4.1, and a jar has its files' names as plain text.
streaming=org.apache.spark.sql.execution.streaming
! grep -qs streaming/checkpointing/ "$SPARK_HOME"/jars/spark-sql_* || streaming+=.checkpointing
printf %s "${SPARK_DEFAULTS//@FileSystemBased@/$streaming.FileSystemBasedCheckpointFileManager}" >"$SPARK_CONF_DIR/spark-defaults.conf"
if [[ $1 == pyspark ]] && ! command -v "${PYSPARK_PYTHON:-python3}" >/dev/null; then
  echo "This job's image has no Python. Pass --sql, or set python on its SparkImage." >&2
  exit 2
fi
exec "$@"
