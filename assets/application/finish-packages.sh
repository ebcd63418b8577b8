#!/bin/sh
# Makes the packages in /packages fit the image's own PySpark.
set -eu
rm -rf /packages/pyspark /packages/pyspark-[0-9]*.dist-info

[ -d /packages/delta ] || exit 0
spark=${SPARK_HOME:-/opt/spark}/python
PYTHONPATH=$spark:$(echo "$spark"/lib/py4j-*.zip):/packages python3 -B -c 'import delta' && exit 0
echo "This release of delta-spark does not run on the image's PySpark. Take it off the list: Catalog.delta() brings Delta's Python API." >&2
exit 1
