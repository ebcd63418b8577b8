"""Adds 100 rows to a managed table, and counts what it holds."""
from pyspark.sql import SparkSession

from rows import report

spark = SparkSession.builder.getOrCreate()
spark.range(100).write.mode("append").saveAsTable("runs")
report(spark, rows=spark.table("runs").count())
