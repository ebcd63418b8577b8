"""Writes with every variant at once, through each fault in its arguments. The last may end the driver.

A variant whose name starts with "overwrite" replaces two of the three partitions that its table has."""
import glob
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from pyspark import TaskContext
from pyspark.sql import SparkSession

from rows import attempt, report, summary
from variants import VARIANTS, old_partitions, overwrite, proxy, session_for

COUNT = len(VARIANTS)


def rows_of(fault, name):
    """Two tasks of 50,000 rows. The second meets the fault when some of its files are already written."""

    def generate(task, _):
        number = TaskContext.get().attemptNumber()
        for row in range(task * 50_000, (task + 1) * 50_000):
            if row == 90_000 and number == 0 and fault in ("executor", "straggler", "driver"):
                open(f"/tmp/{fault}-{name}", "w").close()
                while fault != "executor" or len(glob.glob("/tmp/executor-*")) < COUNT:
                    time.sleep(0.2)
                time.sleep(5)
                os.system("pkill -9 java")
            yield row, task, number

    return generate


def write(spark, fault, variant):
    session = session_for(spark, variant)
    rows = spark.sparkContext.parallelize([], 2).mapPartitionsWithIndex(rows_of(fault, variant["name"]))
    table = session.createDataFrame(rows, "id long, part int, attempt int", verifySchema=False)
    writer = overwrite(table) if overwrites(variant) else table.write.mode("append").partitionBy("part")
    writer.option("maxRecordsPerFile", 12_500).parquet(f"{variant['root']}/{fault}")


def overwrites(variant):
    return variant["name"].startswith("overwrite")


def read(spark, fault, variant):
    table = session_for(spark, variant).read.parquet(f"{variant['root']}/{fault}")
    retried = table.where("attempt > 0").count() > 0
    return {**summary(table.where("part < 2")), "retried": retried, "untouched": table.where("part = 2").count()}


def finished_tasks(spark):
    tracker = spark.sparkContext.statusTracker()
    return sum(tracker.getStageInfo(stage).numCompletedTasks for stage in tracker.getActiveStageIds())


spark = SparkSession.builder.getOrCreate()
results = {}
for fault in sys.argv[1:]:
    pool = ThreadPoolExecutor(COUNT)
    for variant in filter(overwrites, VARIANTS):
        overwrite(old_partitions(session_for(spark, variant))).parquet(f"{variant['root']}/{fault}")
    proxy(refuse=0.1 if fault == "throttled" else 0)
    writes = [pool.submit(attempt, lambda variant=variant: write(spark, fault, variant)) for variant in VARIANTS]
    if fault == "outage":
        while finished_tasks(spark) == 0 and not any(each.done() for each in writes):
            time.sleep(0.1)
        proxy(away=8)
    if fault == "driver":
        while finished_tasks(spark) < COUNT:
            time.sleep(0.5)
        report(spark, stop=False, **results)
        os.system("pkill -9 java")
    errors = [each.result() for each in writes]
    counts = proxy()
    tables = pool.map(lambda variant: attempt(lambda: read(spark, fault, variant)), VARIANTS)
    results[fault] = {"proxy": counts, **{v["name"]: error or table for v, error, table in zip(VARIANTS, errors, tables)}}
report(spark, **results)
