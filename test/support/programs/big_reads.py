"""Arguments: PATH. Writes more Parquet than an executor's heap holds, and reads all of it twice."""

import json
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
columns = [f"xxhash64(id, {index}) AS c{index}" for index in range(16)]
writer = spark.range(0, 12_000_000, 1, 12).selectExpr(*columns).write
writer.option("compression", "none").option("parquet.enable.dictionary", "false").parquet(sys.argv[1])
sums = [f"bit_xor(c{index})" for index in range(16)]
passes = [spark.read.parquet(sys.argv[1]).selectExpr("count(*)", *sums).first() for _ in range(2)]
print("RESULT", json.dumps({"rows": passes[0][0], "same": passes[0] == passes[1]}), flush=True)
spark.stop()
