"""Streams a topic into an Iceberg and a Delta table. Arguments: BROKERS TOPIC TABLE FOLDER.

Its first run kills itself after both have committed a batch to their tables, and takes that batch's commit out of their
checkpoints, as if it had died in between. The next run must not write the batch twice.
"""
import os
import sys

from pyspark.sql import SparkSession

from rows import report, summary

spark = SparkSession.builder.getOrCreate()
brokers, topic, table, folder = sys.argv[1:]
checkpoints = spark._jvm.org.apache.hadoop.fs.Path(spark.conf.get("spark.sql.streaming.checkpointLocation"))
files = checkpoints.getFileSystem(spark._jsc.hadoopConfiguration())
resumed = files.exists(checkpoints)

spark.sql(f"CREATE NAMESPACE IF NOT EXISTS {table.rpartition('.')[0]}")
spark.sql(f"CREATE TABLE IF NOT EXISTS {table} (id BIGINT) USING iceberg")
options = {"kafka.bootstrap.servers": brokers, "subscribe": topic, "startingOffsets": "earliest", "maxOffsetsPerTrigger": 1000}
ids = spark.readStream.format("kafka").options(**options).load().selectExpr("CAST(get_json_object(CAST(value AS STRING), '$.id') AS BIGINT) AS id")
# In the first run, each takes one batch and then waits.
writer = lambda name: ids.writeStream.queryName(name).trigger(processingTime="0 seconds" if resumed else "1000 days")  # noqa: E731
queries = [writer("iceberg").toTable(table), writer("delta").format("delta").start(folder)]

if not resumed:
    for query in queries:
        while not query.lastProgress:
            query.awaitTermination(1)
        assert files.delete(checkpoints.suffix(f"/{query.name}/commits/0"), False)
    counts = f"{spark.table(table).count()}-{spark.read.format('delta').load(folder).count()}"
    files.create(checkpoints.suffix(f"/killed-at-{counts}")).close()
    os.system("pkill -9 java")
for query in queries:
    query.processAllAvailable()
    query.stop()
spark.sql(f"REFRESH TABLE {table}")
first = [query.recentProgress[0]["batchId"] for query in queries]
report(spark, first=first, iceberg=summary(spark.table(table)), delta=summary(spark.read.format("delta").load(folder)))
