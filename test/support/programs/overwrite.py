"""Overwrites one of two partitions, and counts the rows in each."""
import sys

from pyspark.sql import SparkSession

from rows import report, table

spark = SparkSession.builder.getOrCreate()
table(spark).write.mode("overwrite").partitionBy("part").parquet(sys.argv[1])
table(spark).where("id < 20 AND part = 1").write.mode("overwrite").partitionBy("part").parquet(sys.argv[1])
report(spark, counts=dict(spark.read.parquet(sys.argv[1]).groupBy("part").count().collect()))
