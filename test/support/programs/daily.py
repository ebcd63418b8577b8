"""Arguments: TABLE DAY. Appends 1,000 rows for that day, or with the day "count" says how many each has."""
import os
import sys

from pyspark.sql import SparkSession
from pyspark.sql.functions import lit

from rows import report

table, day = sys.argv[1:]
if day == os.environ.get("FAILS_ON"):
    raise ValueError(f"The input of {day} is not there.")
spark = SparkSession.builder.getOrCreate()
if day == "count":
    report(spark, rows={str(row.day): row["count"] for row in spark.read.parquet(table).groupBy("day").count().collect()})
    sys.exit(0)
if os.environ.get("FAILS_ONCE"):
    marker = spark._jvm.org.apache.hadoop.fs.Path(f"{table}-tried/{day}")
    if marker.getFileSystem(spark._jsc.hadoopConfiguration()).createNewFile(marker):
        raise ValueError("The first attempt fails.")
spark.range(1000, numPartitions=1).withColumn("day", lit(day)).write.mode("append").partitionBy("day").parquet(table)
report(spark)
