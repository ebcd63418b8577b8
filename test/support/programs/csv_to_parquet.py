"""Arguments: PROXY SOURCE TARGET TABLE... Converts TPC-DS tables, with the facts in a folder for each month."""

import json
import sys
import time
from urllib.request import urlopen

from pyspark.sql import SparkSession
from pyspark.sql.functions import col, floor

proxy, source, target, *tables = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()
spark.sparkContext.setLogLevel("WARN")

urlopen(f"{proxy}/_control?delay=20").read()
seconds = {}
for table in tables:
    start = time.time()
    rows = spark.read.csv(f"{source}/{table}", header=True, inferSchema=True)
    if table.endswith(("_sales", "_returns")):
        rows.withColumn("month", floor(col(rows.columns[0]) / 30)).repartition("month").write.partitionBy("month").parquet(f"{target}/{table}")
    else:
        rows.write.parquet(f"{target}/{table}")
    seconds[table] = time.time() - start
requests = json.load(urlopen(f"{proxy}/_control"))["requests"]

counts = {table: spark.read.parquet(f"{target}/{table}").count() for table in tables}
print("RESULT", json.dumps({"seconds": seconds, "rows": counts, "requests": requests}), flush=True)
spark.stop()
