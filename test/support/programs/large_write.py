"""Arguments: a folder, the number of tasks, and the files and rows of each. A row has about a kilobyte."""
import sys

from pyspark.sql import SparkSession

from rows import report

spark = SparkSession.builder.getOrCreate()
path, (tasks, files, rows) = sys.argv[1], map(int, sys.argv[2:])
table = spark.range(0, tasks * rows, 1, tasks).selectExpr("repeat(sha2(CAST(id AS STRING), 256), 16)")
table.write.option("maxRecordsPerFile", rows // files).text(path)
written = spark.read.text(path)
report(spark, files=len(written.inputFiles()), rows=written.count())
