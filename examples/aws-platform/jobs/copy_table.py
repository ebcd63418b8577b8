"""Copies a JSON table to Parquet, with one partition for each day. Given a day, it copies only that one."""
import sys

from pyspark.sql import SparkSession

source, target, *days = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()
rows = spark.read.json(source)
if days:
    rows = rows.where(rows.day.isin(days))
rows.write.mode("overwrite").partitionBy("day").parquet(target)
spark.stop()
