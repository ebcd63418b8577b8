"""Keeps several cores busy until /tmp/idle exists, and then does nothing until /tmp/done does. Last it writes each argument."""
import os
import sys
import time

from pyspark.sql import SparkSession

from rows import report, write_and_read

spark = SparkSession.builder.getOrCreate()
while not os.path.exists("/tmp/idle"):
    spark.range(0, 8, numPartitions=8).selectExpr("reflect('java.lang.Thread', 'sleep', 2000L)").collect()
    print("WORKING", flush=True)
while not os.path.exists("/tmp/done"):
    time.sleep(1)
report(spark, tables=[write_and_read(spark, path) for path in sys.argv[1:]])
