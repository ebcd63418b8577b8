"""Arguments: PATH [waits]. Writes a thousand rows, and reads them back."""

import json
import os
import sys
import time

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark.range(1000).write.parquet(sys.argv[1])
rows, total = spark.read.parquet(sys.argv[1]).selectExpr("count(*)", "sum(id)").first()
print("RESULT", json.dumps({"rows": rows, "sum": total}), flush=True)
while "waits" in sys.argv and not os.path.exists("/tmp/go"):
    time.sleep(1)
spark.stop()
