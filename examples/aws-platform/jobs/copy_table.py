"""Copies a JSON table to Parquet, with one partition for each day."""
import sys

from pyspark.sql import SparkSession

source, target = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()
spark.read.json(source).write.mode("overwrite").partitionBy("day").parquet(target)
spark.stop()
