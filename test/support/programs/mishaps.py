"""Goes wrong in the way that its first argument names. The first few start no Spark session, to be quick."""
import json
import os
import sys
import time

from pyspark.sql import SparkSession
from pyspark.sql.functions import udf

from rows import report, write_and_read

way, *rest = sys.argv[1:]
way = os.environ.get("WAY", way)
if way == "ends":
    print("RESULT", json.dumps({"arguments": rest}))
    sys.exit(0)
if way == "waits":
    print("WAITING", flush=True)
    time.sleep(10**6)
if way == "leaks":
    raise ValueError(f"Cannot sign in with {os.environ['API']}")
if way == "exits":
    print("The input is empty.", flush=True)
    sys.exit(3)


def hoard(_=None):
    return [b"x" * 2**24 for _ in range(256)]


if way == "driver-hoards":
    hoard()

spark = SparkSession.builder.getOrCreate()
if way == "writes":
    report(spark, arguments=rest, rows=write_and_read(spark, rest[0]))
if way == "idles":
    spark.range(10).count()
    print("WAITING", flush=True)
    time.sleep(10**6)
if way == "divides":
    spark.range(3).select(udf(lambda id: 1 // id, "long")("id")).collect()
if way == "misspells":
    spark.range(3).select("idd").collect()
if way == "driver-fills-heap":
    spark._jvm.java.nio.ByteBuffer.allocate(2**31 - 16)
if way == "executor-fills-heap":
    spark.range(1).selectExpr("length(repeat('x', CAST(id AS INT) + 2000000000))").collect()
if way == "executor-hoards":
    spark.sparkContext.parallelize([0], 1).foreach(hoard)
