"""Times each variant on each shape in SHAPES. The variants take turns, after one write each that warms the JVMs."""
import json
import os
import random
import time

from pyspark.sql import SparkSession

from rows import report
from variants import VARIANTS, overwrite, proxy, session_for

spark = SparkSession.builder.getOrCreate()
sessions = [(variant, session_for(spark, variant)) for variant in VARIANTS]


def write(session, path, rows, files, partitions=None):
    """With `partitions`, each task writes a file to each of them, in place of those that the table has."""
    table = session.range(0, rows, numPartitions=files).selectExpr("id", "xxhash64(id) AS a", "id % 1000 AS b")
    writer = overwrite(table.selectExpr("*", f"id % {partitions} AS part")) if partitions else table.write
    # Where the store shares this machine, it would otherwise flush the last turn's files during this one.
    os.sync()
    start = time.monotonic()
    writer.parquet(path)
    return time.monotonic() - start


def counts():
    """The requests since the last call, where a proxy is in the way. The first call turns its delay on."""
    return proxy(delay=os.environ["DELAY"]) if "PROXY" in os.environ else {}


for variant, session in sessions:
    write(session, f"{variant['root']}/warm", 1_000_000, 50)

# A new order for each round, so that no variant always follows the same one.
order = random.Random(1)
results = []
for index, shape in enumerate(json.loads(os.environ["SHAPES"])):
    for run in range(shape["runs"]):
        for variant, session in order.sample(sessions, len(sessions)):
            path = f"{variant['root']}/{index}-{run}"
            size = shape["rows"], shape["files"], shape.get("partitions")
            if "partitions" in shape:
                path = f"{variant['root']}/{index}"
                if run == 0:
                    write(session, path, *size)
            counts()
            seconds = write(session, path, *size)
            results.append({"shape": index, "variant": variant["name"], "seconds": seconds, **counts()})
            print("MEASURED", results[-1], flush=True)
            if run == 0:
                assert session.read.parquet(path).count() == shape["rows"]
report(spark, results=results)
