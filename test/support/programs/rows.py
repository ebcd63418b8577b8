"""Writes 100,000 rows to each path in TARGETS, reads them back, and prints what it and its executors saw."""
import json
import os
import sys

from pyspark.sql import SparkSession


def summary(table):
    return table.selectExpr("count(*) AS rows", "count(DISTINCT id) AS distinct", "sum(id) AS sum").first().asDict()


def table(spark, partitions=2):
    return spark.range(0, 100_000, numPartitions=partitions).selectExpr("id", "CAST(id % 2 AS INT) AS part")


def write_and_read(spark, path):
    table(spark).write.mode("append").partitionBy("part").parquet(path)
    return summary(spark.read.parquet(path))


def attempt(action):
    """The result, or the error as text, so that one run reports on every store."""
    try:
        return action()
    except Exception as error:
        # Older PySpark keeps the causes out of the error's text.
        text = f"{error}\n{getattr(error, 'stackTrace', None) or ''}"
        return "\n".join(line for line in text.splitlines() if not line.startswith("\t"))[:3000]


def report(spark, stop=True, **result):
    print("RESULT", json.dumps({"id": spark.sparkContext.applicationId, **result}), flush=True)
    if stop:
        spark.stop()


if __name__ == "__main__":
    spark = SparkSession.builder.getOrCreate()
    tables = {}
    for path in os.environ.get("TARGETS", "").split():
        tables[path] = attempt(lambda: write_and_read(spark, path))
    on_executor = spark.sparkContext.parallelize([0], 1).map(lambda _: os.environ.get("TEXT")).first()
    report(spark, tables=tables, arguments=sys.argv[1:], text=[os.environ.get("TEXT"), on_executor, spark.conf.get("spark.test.text", None)])
