"""Arguments: PATH... Writes a table to each, and queries it with and without Comet."""

import json
import sys

from pyspark.sql import SparkSession

# A program's own list of plugins must not drop Comet.
spark = SparkSession.builder.config("spark.plugins", "").getOrCreate()
QUERY = """SELECT a.part, count(*), sum(a.price), max(length(b.name)), count(DISTINCT a.day)
FROM t a JOIN t b ON a.id = b.id + 1 WHERE a.name LIKE '%7%' GROUP BY a.part ORDER BY a.part"""


def query(path, accelerated):
    spark.conf.set("spark.comet.enabled", accelerated)
    spark.read.parquet(path).createOrReplaceTempView("t")
    result = spark.sql(QUERY)
    return result.collect(), result._jdf.queryExecution().executedPlan().toString()


results = {}
for path in sys.argv[1:]:
    columns = ["id", "id % 5 AS part", "CAST(id / 7 AS DECIMAL(12, 2)) AS price", "concat('n', id) AS name"]
    rows = spark.range(100_000).selectExpr(*columns, "date_add(DATE'2020-01-01', CAST(id % 99 AS INT)) AS day")
    rows.repartition("part").write.partitionBy("part").parquet(path)
    want, _ = query(path, False)
    got, plan = query(path, True)
    results[path] = {"same": got == want, "groups": len(got), "reads": "CometNativeScan" in plan, "computes": "CometHashAggregate" in plan}
print("RESULT", json.dumps(results), flush=True)
spark.stop()
