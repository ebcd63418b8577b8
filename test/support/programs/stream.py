"""Streams numbered rows to a table. Its first run kills itself in the middle of a batch, and the next resumes."""
import os
import sys
import time

from pyspark.sql import SparkSession

from rows import report, summary

spark = SparkSession.builder.getOrCreate()
source = spark.readStream.format("rate-micro-batch").option("rowsPerBatch", 1000).option("numPartitions", 2).load()
query = source.selectExpr("value AS id").writeStream.queryName("numbers").format("parquet").start(sys.argv[1])


def wait_for(batch):
    while query.isActive and (not query.lastProgress or query.lastProgress["batchId"] < batch):
        time.sleep(0.05)
    if not query.isActive:
        raise query.exception()


wait_for(0)
first = query.recentProgress[0]["batchId"]
if first == 0:
    wait_for(3)
    while not spark.sparkContext.statusTracker().getActiveStageIds():
        time.sleep(0.01)
    os.system("pkill -9 java")
wait_for(first + 3)
query.stop()
report(spark, first=first, table=summary(spark.read.parquet(sys.argv[1])))
