"""Arguments: a folder, and the number of this run. Each run adds 100 rows to every table, and resumes two streams."""
import sys

from pyspark.sql import SparkSession

from rows import report, summary

spark = SparkSession.builder.getOrCreate()
root, run = sys.argv[1], int(sys.argv[2])
rows = spark.range(100 * run, 100 * run + 100, 1, 2).selectExpr("id", "id % 2 AS part")
for source in ["parquet", "delta"]:
    rows.write.format(source).mode("append").partitionBy("part").save(f"{root}/{source}")
rows.selectExpr("id", f"{run} AS part").write.mode("overwrite").option("partitionOverwriteMode", "dynamic").partitionBy("part").parquet(
    f"{root}/dynamic"
)

# The first has state, and the second a sink that keeps a list of its files.
stream = spark.readStream.schema("id long, part int").parquet(f"{root}/parquet")
for query, name, source, mode in [(stream.groupBy("part").count(), "counts", "delta", "complete"), (stream, "copy", "parquet", "append")]:
    query.writeStream.queryName(name).format(source).outputMode(mode).trigger(availableNow=True).start(f"{root}/{name}").awaitTermination()

sources = {"parquet": "parquet", "delta": "delta", "dynamic": "parquet", "copy": "parquet"}
tables = {name: summary(spark.read.format(source).load(f"{root}/{name}")) for name, source in sources.items()}
counts = spark.read.format("delta").load(f"{root}/counts")
commits = spark.read.text(f"{root}/checkpoints/counts/commits").inputFiles()
report(spark, tables=tables, counts=dict(counts.collect()), batches=len(commits))
