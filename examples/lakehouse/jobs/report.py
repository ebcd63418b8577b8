"""Replaces the rows of a Delta table with the number of clicks on each page."""
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark.table("lake.web.clicks").groupBy("page").count().write.format("delta").mode("overwrite").save(sys.argv[1])
