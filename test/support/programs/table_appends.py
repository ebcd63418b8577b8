"""Appends 2,000 ids to a table in 20 commits, once /tmp/go exists, and waits for its twin's. Arguments: TABLE 0|1."""
import os
import sys
import time

from pyspark.sql import SparkSession

from rows import report, summary

spark = SparkSession.builder.getOrCreate()
table, first = sys.argv[1], int(sys.argv[2]) * 2000
if first == 0:
    spark.sql(f"CREATE NAMESPACE IF NOT EXISTS {table.rpartition('.')[0]}")
    # Iceberg gives a commit up after four tries, which two writers that never pause can use up.
    spark.sql(f"CREATE TABLE {table} (id BIGINT) USING iceberg TBLPROPERTIES ('commit.retry.num-retries' = 20)")
spark.range(1).count()
print("READY", flush=True)
while not os.path.exists("/tmp/go"):
    time.sleep(0.05)
for start in range(first, first + 2000, 100):
    spark.range(start, start + 100).writeTo(table).append()


def writers():
    spark.catalog.refreshTable(table)
    return [row[0] for row in spark.sql(f"SELECT summary['spark.app.id'] FROM {table}.snapshots ORDER BY committed_at").collect()]


end = time.time() + 120
while len(writers()) < 40 and time.time() < end:
    time.sleep(1)
report(spark, writers=writers(), rows=summary(spark.table(table)))
