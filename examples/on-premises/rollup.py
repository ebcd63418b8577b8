"""Sums each shop's orders into one partition for each day."""
import sys

import arrow
from pyspark.sql import SparkSession, functions as F

source, target, day = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()
takings = spark.read.parquet(source).groupBy("shop").agg(F.sum("cents").alias("cents"))

# Append, since the committer replaces the partitions that are written. Overwrite would delete the other days.
takings = takings.withColumn("weekday", F.lit(arrow.get(day).format("dddd")))
takings.withColumn("day", F.lit(day)).write.mode("append").partitionBy("day").parquet(target)
spark.stop()
