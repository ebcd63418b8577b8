"""Commits to many tables at once, each of which the proxy holds at another step. Its first run then kills the driver.

The second reports what it found in each table, and runs each write again as a retry would. Arguments: a folder for the
tables, and other tables to report on."""
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from pyspark.sql import SparkSession

from rows import attempt, report
from variants import old_partitions, overwrite, proxy, session_for

# More than a commit has changes, from the lock to its removal.
STEPS = range(1, 15)
spark = SparkSession.builder.getOrCreate()
root = sys.argv[1]
one_by_one = {"fs.s3a.committer.threads": "1"}
usual = session_for(spark, {"conf": one_by_one})
magic = session_for(spark, {"conf": {**one_by_one, "sparkconstructs.committer.named": "magic"}})


def compact(session, path):
    overwrite(session.read.parquet(path).where("part < 2").coalesce(1)).parquet(path)


def replace(session, path):
    session.range(0, 100, 1, 1).selectExpr("id", "0 AS attempt", "1 + id % 2 AS part").write.mode("overwrite").partitionBy("part").parquet(path)


WRITES = {"compact": lambda path: compact(usual, path), "replace": lambda path: replace(usual, path), "magic": lambda path: compact(magic, path)}
TABLES = [(name, f"{root}/{name}/cut-{step}") for name in WRITES for step in STEPS]


def store_of(name):
    file = spark._jvm.org.apache.hadoop.fs.Path(name)
    return file.getFileSystem(spark._jsc.hadoopConfiguration()), file


def state(table):
    store, folder = store_of(table)
    names = [status.getPath().getName() for status in store.listStatus(folder)]
    rows = [row.id for row in spark.read.schema("id long").parquet(table).collect()]
    return {"rows": len(rows), "distinct": len(set(rows)), "marked": "_SUCCESS" in names, "unfinished": any("_commit-" in name for name in names)}


def retry(name, path):
    """A write that had listed the torn table fails once."""
    error = attempt(lambda: WRITES[name](path))
    if error:
        assert "cut short" in error, error
        WRITES[name](path)
    return state(path)


def for_each_table(action):
    results = list(pool.map(lambda table: action(*table), TABLES))
    return {name: [result for (other, _), result in zip(TABLES, results) if other == name] for name in WRITES}


pool = ThreadPoolExecutor(len(TABLES))
store, folder = store_of(root)
if not store.exists(folder):
    for_each_table(lambda _, path: overwrite(old_partitions(spark)).parquet(path))
    proxy(cut=1)
    writes = [pool.submit(WRITES[name], path) for name, path in TABLES]
    while proxy(cut=1)["held"] + sum(write.done() for write in writes) < len(TABLES):
        time.sleep(0.5)
    os.system("pkill -9 java")
else:
    proxy()
    found, others = for_each_table(lambda _, path: state(path)), [state(table) for table in sys.argv[2:]]
    report(spark, found=found, others=others, retried=for_each_table(retry), copies=proxy()["copies"])
