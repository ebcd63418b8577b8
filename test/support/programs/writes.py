"""Runs the cases of write_cases.py for each entry of RUNS: a name, a folder, conf to lay over the job's, and a pattern.

In an entry whose name starts with "bare", the executor first opens the bucket with a bare Hadoop conf."""
import json
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor

from pyspark.sql import SparkSession

import write_cases as cases
from rows import attempt, report

spark = SparkSession.builder.config("spark.plugins", "").enableHiveSupport().getOrCreate()
hadoop = spark._jsc.hadoopConfiguration()


def leftovers(root):
    """The unfinished work that is still under a folder. Some object stores list a deleted folder for a while, so
    there only files count."""
    if root.startswith("file:"):
        paths = [folder for folder, _, _ in os.walk(root.removeprefix("file://"))]
    else:
        folder = spark._jvm.org.apache.hadoop.fs.Path(root)
        files, paths = folder.getFileSystem(hadoop).listFiles(folder, True), []
        while files.hasNext():
            paths.append(files.next().getPath().toString())
    assert paths
    return [path for path in paths if re.search(r"/(_temporary|__magic|\.spark-staging|_commit-)", path)]


def run_case(run, name):
    session = spark.newSession()
    for key, value in run["conf"].items():
        session.conf.set(key, value)
    return attempt(lambda: cases.CASES[name][0](session, f"{run['root']}/{name}", f"{run['name']}_{name}"))


def run_all(run):
    names = [name for name in cases.CASES if re.search(run["only"], name)]
    if run["name"].startswith("bare"):
        cases.java(spark).openWithBareConf(spark._jsparkSession, run["root"])
    # RDDs take no conf from a session.
    before = {key: hadoop.get(key) for key in run["conf"]}
    for key, value in run["conf"].items():
        hadoop.set(key, value)
    start = time.monotonic()
    with ThreadPoolExecutor(3) as pool:
        got = dict(zip(names, pool.map(lambda name: run_case(run, name), names)))
    print("FINISHED", run["name"], round(time.monotonic() - start), flush=True)
    for key, value in before.items():
        hadoop.unset(key) if value is None else hadoop.set(key, value)
    return {"got": got, "want": {name: cases.CASES[name][1] for name in names}, "leftovers": leftovers(run["root"])}


def refusals(source):
    """What each write says that has no place for its rows."""
    table, java = cases.new(spark), cases.java(spark)
    table.write.parquet(source)
    writes = {
        "relative": lambda: table.write.parquet("output"),
        "absolute": lambda: table.write.csv("/tmp/output"),
        "dynamic": lambda: cases.dynamic(table).parquet("file:///tmp/dynamic"),
        "rdd": lambda: java.textFile(spark._jsparkSession, "text"),
        "rdd_new_api": lambda: java.newApiFile(spark._jsparkSession, "/tmp/pairs"),
        "stream": lambda: cases.stream(spark, source, "/tmp/sink", "refused"),
        "checkpoint": lambda: cases.source(spark, source).writeStream.start(f"{source}_out", checkpointLocation="/tmp/checkpoint").stop(),
        "save_as_table": lambda: table.write.saveAsTable("saved"),
        "create_table": lambda: spark.sql("CREATE TABLE made (id INT) USING parquet").collect(),
        "hive_table": lambda: spark.sql("CREATE TABLE stored STORED AS ORC AS SELECT 1 AS id").collect(),
    }
    return {name: attempt(write) for name, write in writes.items()}


runs = {run["name"]: run_all(run) for run in json.loads(os.environ["RUNS"])}
report(spark, runs=runs, refusals=refusals(os.environ["REFUSALS"]) if "REFUSALS" in os.environ else {})
