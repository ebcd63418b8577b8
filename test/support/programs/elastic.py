"""Keeps several cores busy until /tmp/idle exists, and then does nothing until /tmp/done does."""
import os
import time

from pyspark.sql import SparkSession

from rows import report

spark = SparkSession.builder.getOrCreate()
while not os.path.exists("/tmp/idle"):
    spark.sparkContext.parallelize(range(8), 8).map(lambda _: time.sleep(2)).count()
while not os.path.exists("/tmp/done"):
    time.sleep(1)
report(spark)
