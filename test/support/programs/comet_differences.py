"""Arguments: PATH. Gives the edge cases in which Comet's answer is not Spark's, and those that Comet read itself."""

import json
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
LEGACY = {f"spark.sql.parquet.{kind}RebaseModeInWrite": "LEGACY" for kind in ["datetime", "int96"]}
FLOATS = "0D, -0D, 1D, double('NaN'), -double('NaN')"

# Each has the values of a column v, a query of the table that holds them, and maybe conf for the write and the query.
CASES = {
    "old dates": ("DATE'1500-01-01', DATE'0001-01-01'", "SELECT CAST(v AS STRING) FROM t", LEGACY),
    "old dates in a filter": ("DATE'0001-01-01'", "SELECT count(*) FROM t WHERE v = DATE'0001-01-01'", LEGACY),
    "old dates in a subquery": ("DATE'0001-01-01'", "SELECT string((SELECT max(v) FROM t))", LEGACY),
    "old dates with no adaptive plan": ("DATE'0001-01-01'", "SELECT string(v) FROM t", {**LEGACY, "spark.sql.adaptive.enabled": "false"}),
    "old dates in a struct": ("named_struct('d', DATE'1500-01-01')", "SELECT string(v.d) FROM t", LEGACY),
    "old timestamps": ("TIMESTAMP'1500-01-01 00:00:00'", "SELECT CAST(v AS STRING) FROM t", LEGACY),
    "new dates": ("DATE'1500-01-01', DATE'1900-01-01'", "SELECT CAST(v AS STRING) FROM t"),
    "stored text that is no UTF-8": ("CAST(X'C1' AS STRING)", "SELECT hex(v) FROM t"),
    "bytes cast to text": ("X'FF'", "SELECT hex(CAST(v AS STRING)) FROM t"),
    "bytes cast after a shuffle": ("X'FF'", "SELECT hex(CAST(v AS STRING)) FROM (SELECT /*+ REPARTITION(2, v) */ v FROM t)"),
    "summer time in 2150": ("TIMESTAMP'2150-07-01 00:00:00Z'", "SELECT hour(v), string(v) FROM t", {"spark.sql.session.timeZone": "Europe/Paris"}),
    "another zone": ("TIMESTAMP'2150-07-01 00:00:00Z'", "SELECT string(from_utc_timestamp(v, 'Europe/Paris')) FROM t"),
    "negative zero": (FLOATS, "SELECT count(*) FROM t WHERE v = 0D"),
    "zeros and NaN in order": (FLOATS, "SELECT string(rank() OVER (ORDER BY v)) AS r FROM t ORDER BY r"),
    "zeros and NaN in groups": (FLOATS, "SELECT count(*) AS n FROM t GROUP BY v ORDER BY n"),
    "zeros and NaN in arrays": (FLOATS, "SELECT array_contains(array(v), 0D), string(array_max(array(v, 2D))), v IN (0D, 5D) FROM t"),
    "padded timestamps": ("'\u30002020-01-01 00:00:00'", "SELECT CAST(try_cast(v AS TIMESTAMP) AS STRING) FROM t"),
    "a frame past the largest decimal": (
        "CAST(98 AS DECIMAL(2, 0)), CAST(99 AS DECIMAL(2, 0))",
        "SELECT count(*) OVER (ORDER BY v RANGE BETWEEN CURRENT ROW AND 5 FOLLOWING) FROM t",
        {"spark.sql.ansi.enabled": "false"},
    ),
    "a frame past the last date": (
        "date_from_unix_date(2147483646), date_from_unix_date(2147483647)",
        "SELECT count(*) OVER (ORDER BY v RANGE BETWEEN CURRENT ROW AND 5 FOLLOWING) FROM t",
    ),
    "a sample with a seed": (", ".join(map(str, range(200))), "SELECT sum(v) FROM (SELECT v FROM t GROUP BY v) TABLESAMPLE (50 PERCENT) REPEATABLE (1)"),
    "overflow": ("127Y", "SELECT v + v FROM t"),
    "decimal division by zero": ("CAST(1 AS DECIMAL(38, 10))", "SELECT v / (v - v) FROM t"),
}


def answer(session, query, accelerated):
    session.conf.set("spark.comet.enabled", accelerated)
    result = session.sql(query)
    try:
        rows = repr(result.collect())
    except Exception as error:
        rows = f"fails with {error.getCondition() if hasattr(error, 'getCondition') else type(error).__name__}"
    return rows, result._jdf.queryExecution().executedPlan().toString()


differing, native = [], []
for index, (name, (values, query, *conf)) in enumerate(CASES.items()):
    session = spark.newSession()
    for key, value in {"spark.comet.enabled": "false", **dict(*conf)}.items():
        session.conf.set(key, value)
    session.sql(f"SELECT explode(array({values})) AS v").write.parquet(f"{sys.argv[1]}/{index}")
    session.read.parquet(f"{sys.argv[1]}/{index}").createOrReplaceTempView("t")
    (want, _), (got, plan) = answer(session, query, False), answer(session, query, True)
    if want != got:
        differing.append([name, want, got])
    if "CometNativeScan" in plan:
        native.append(name)
print("RESULT", json.dumps({"differing": differing, "native": native}), flush=True)
spark.stop()
