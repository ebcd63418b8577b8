"""Writes and reads each path in TARGETS, says which committer ran, and then copies its event log to each in LOG_COPIES."""
import json
import os

from pyspark.sql import SparkSession

from rows import attempt, report, summary, write_and_read

spark = SparkSession.builder.getOrCreate()
hadoop, conf = spark._jvm.org.apache.hadoop, spark._jsc.hadoopConfiguration()


def opened(text):
    path = hadoop.fs.Path(text)
    return path.getFileSystem(conf), path


def committer_of(table):
    store, marker = opened(f"{table}/_SUCCESS")
    if store.getFileStatus(marker).getLen() == 0:
        return ""
    return json.loads(spark._jvm.org.apache.commons.io.IOUtils.toString(store.open(marker), "UTF-8"))["committer"]


def paths(variable):
    return os.environ.get(variable, "").split()


tables = {path: attempt(lambda: {**write_and_read(spark, path), "committer": committer_of(path)}) for path in paths("TARGETS")}
sources = {path: attempt(lambda: summary(spark.read.parquet(path))) for path in paths("SOURCES")}
logs = spark.conf.get("spark.eventLog.dir", None)
report(spark, tables=tables, sources=sources)
for copy in paths("LOG_COPIES"):
    print(attempt(lambda: hadoop.fs.FileUtil.copy(*opened(logs), *opened(copy), False, conf)))
