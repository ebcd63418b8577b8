"""One task writes to forty partitions at once, as table formats' fan-out writers do."""
import sys

from pyspark.sql import SparkSession

from rows import report, summary

spark = SparkSession.builder.getOrCreate()
spark.range(0, 100_000, numPartitions=1).selectExpr("id", "id % 40 AS part").write.partitionBy("part").parquet(sys.argv[1])
report(spark, table=summary(spark.read.parquet(sys.argv[1])))
