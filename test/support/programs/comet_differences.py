"""Arguments: PATH. Gives the names of the edge cases in which Comet's answer is not Spark's."""

import json
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark.conf.set("spark.sql.parquet.datetimeRebaseModeInWrite", "LEGACY")

# Each has the values of a column v, and a query of the table that holds them.
CASES = {
    "old dates": ("DATE'1500-01-01'", "SELECT CAST(v AS STRING) FROM t"),
    "new dates": ("DATE'1900-01-01'", "SELECT CAST(v AS STRING) FROM t"),
    "stored text that is no UTF-8": ("CAST(X'C1' AS STRING)", "SELECT hex(v) FROM t"),
    "bytes cast to text": ("X'FF'", "SELECT hex(CAST(v AS STRING)) FROM t"),
    "negative zero": ("0D, -0D, 1D", "SELECT count(*) FROM t WHERE v = 0D"),
    "padded timestamps": ("'\u30002020-01-01 00:00:00'", "SELECT CAST(try_cast(v AS TIMESTAMP) AS STRING) FROM t"),
    "overflow": ("127Y", "SELECT v + v FROM t"),
    "decimal division by zero": ("CAST(1 AS DECIMAL(38, 10))", "SELECT v / (v - v) FROM t"),
}


def answer(query, accelerated):
    spark.conf.set("spark.comet.enabled", accelerated)
    try:
        return repr(spark.sql(query).collect())
    except Exception as error:
        return f"fails with {error.getCondition() if hasattr(error, 'getCondition') else type(error).__name__}"


differing = []
for index, (name, (values, query)) in enumerate(CASES.items()):
    spark.conf.set("spark.comet.enabled", False)
    spark.sql(f"SELECT explode(array({values})) AS v").write.parquet(f"{sys.argv[1]}/{index}")
    spark.read.parquet(f"{sys.argv[1]}/{index}").createOrReplaceTempView("t")
    want, got = answer(query, False), answer(query, True)
    if want != got:
        differing.append([name, want, got])
print("RESULT", json.dumps(differing), flush=True)
spark.stop()
