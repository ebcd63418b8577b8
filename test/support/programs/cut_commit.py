"""Overwrites a partition of the first table. Its first run dies between the new files' arrival and the old ones' removal.

The second reports what it found in each table of its arguments, and writes again."""
import os
import sys
import threading
import time

from pyspark.sql import SparkSession

from rows import report
from variants import old_partitions, overwrite, proxy

spark = SparkSession.builder.getOrCreate()
path = sys.argv[1]
new = spark.range(0, 100, 1, 2).selectExpr("id", "0 AS attempt", "1 AS part")


def exists(name):
    file = spark._jvm.org.apache.hadoop.fs.Path(name)
    return file.getFileSystem(spark._jsc.hadoopConfiguration()).exists(file)


def state(table):
    counts = dict(spark.read.parquet(table).groupBy("part").count().collect())
    return {"counts": counts, "marked": exists(f"{table}/_SUCCESS")}


def die_at_first_removal(name):
    while not proxy(hold=name)["held"]:
        time.sleep(0.2)
    os.system("pkill -9 java")


if not exists(path):
    overwrite(old_partitions(spark)).parquet(path)
    old_file = spark.read.parquet(f"{path}/part=1").inputFiles()[0].rsplit("/", 1)[1]
    proxy(hold=old_file)
    threading.Thread(target=die_at_first_removal, args=[old_file], daemon=True).start()
    overwrite(new).parquet(path)
else:
    found = [state(table) for table in sys.argv[1:]]
    proxy()
    overwrite(new).parquet(path)
    report(spark, found=found, copies=proxy()["copies"], mended=state(path))
