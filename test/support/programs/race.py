"""Arguments: a folder, and 0 or 1. With the other driver, it writes to the same tables at the same moment, round by round."""
import sys
import time

from pyspark.sql import SparkSession

from rows import attempt, report
from variants import overwrite, proxy

ROUNDS = 6
spark = SparkSession.builder.getOrCreate()
root, own = sys.argv[1], int(sys.argv[2])
Path = spark._jvm.org.apache.hadoop.fs.Path
store = Path(root).getFileSystem(spark._jsc.hadoopConfiguration())
meetings = 0


def meet():
    global meetings
    meetings += 1
    store.create(Path(f"{root}/meetings/{meetings}-{own}")).close()
    while not store.exists(Path(f"{root}/meetings/{meetings}-{1 - own}")):
        time.sleep(0.01)


def together(write):
    meet()
    write()
    meet()


def tally(source, name):
    return dict(spark.read.format(source).load(f"{root}/{name}").groupBy("writer").count().collect())


rows = spark.range(0, 100, 1, 2).selectExpr("id", f"{own} AS writer", "id % 4 AS part")
if own == 0:
    rows.limit(0).write.format("delta").save(f"{root}/delta")
    # Each commit then takes long enough for the other to start.
    proxy(delay=50)
overwritten = []
for _ in range(ROUNDS):
    together(lambda: overwrite(rows).parquet(f"{root}/dynamic"))
    together(lambda: rows.write.mode("overwrite").parquet(f"{root}/whole"))
    overwritten += [list(tally("parquet", name).values()) for name in ["dynamic", "whole"]]
    together(lambda: rows.write.mode("append").parquet(f"{root}/appended"))
    together(lambda: rows.write.format("delta").mode("append").save(f"{root}/delta"))
on_disk = attempt(lambda: rows.limit(0).write.format("delta").save("/tmp/delta"))
conflicts = proxy()["conflicts"] if own == 0 else None
report(spark, overwritten=overwritten, appended=tally("parquet", "appended"), delta=tally("delta", "delta"), conflicts=conflicts, on_disk=on_disk)
