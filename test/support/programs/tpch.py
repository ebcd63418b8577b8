"""Arguments: TABLES QUERIES. Times each query of a JSON list on the TPC-H tables in a folder."""

import hashlib
import json
import sys
import time

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark.sparkContext.setLogLevel("WARN")
for table in "region nation supplier customer part partsupp orders lineitem".split():
    spark.read.parquet(f"{sys.argv[1]}/{table}").createOrReplaceTempView(table)

queries = []
for text in json.loads(spark.read.text(sys.argv[2], wholetext=True).first()[0]):
    start = time.time()
    rows = spark.sql(text).collect()
    seconds = time.time() - start
    digest = hashlib.sha256(repr(sorted(map(repr, rows))).encode()).hexdigest()[:16]
    queries.append({"seconds": seconds, "rows": len(rows), "digest": digest})

conf = spark.sparkContext.getConf()
sizes = [conf.get(f"spark.{key}", "0m") for key in ("executor.memory", "executor.memoryOverhead", "memory.offHeap.size")]
print("RESULT", json.dumps({"queries": queries, "memory": sum(int(size.rstrip("m")) for size in sizes)}), flush=True)
spark.stop()
