"""Arguments: KIND FOLDER. Does one of the kinds of work that bench/tune.ts sizes."""
import json
import os
import sys
import time

from pyspark.sql import SparkSession, Window
from pyspark.sql import functions as F

kind, folder = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()


def rows(count, partitions=8):
    return spark.range(count, numPartitions=partitions).withColumn("text", F.sha2(F.col("id").cast("string"), 256))


def pandas_udf():
    def fit(frame):
        return frame.assign(id=frame["id"].rank(), text=frame["text"].str.upper()).head(1)

    grouped = rows(3_000_000).withColumn("key", F.col("id") % 8).groupBy("key")
    return grouped.applyInPandas(fit, "id double, text string, key long").count()


def skewed_join():
    spark.conf.set("spark.sql.autoBroadcastJoinThreshold", -1)
    facts = rows(4_000_000).withColumn("key", F.when(F.col("id") % 50 > 0, 0).otherwise(F.col("id")))
    joined = facts.join(spark.range(4_000_000).withColumnRenamed("id", "key"), "key")
    # The window keeps the join's partitions, so adaptive execution cannot split the large one.
    ranked = joined.withColumn("rank", F.row_number().over(Window.partitionBy("key").orderBy("id")))
    ranked.withColumn("text", F.sha2("text", 512)).write.format("noop").mode("append").save()


def cached():
    table = rows(6_000_000).cache()
    return [table.where(F.col("text").startswith(letter)).count() for letter in "abcdef"]


def collect():
    return len(rows(3_000_000).collect())


def small_files():
    rows(200_000, 4).withColumn("day", F.col("id") % 60).write.mode("overwrite").partitionBy("day").parquet(folder)


def wide_rows():
    return rows(8_000_000).groupBy(F.col("id") % 2).agg(F.collect_list("text").alias("all")).select(F.hash("all")).collect()[0][0]


def python_model():
    def score(items):
        model = [bytes([number % 256]) * 2**20 for number in range(900)]
        time.sleep(2)
        return [len(model) + len(list(items))]

    return spark.sparkContext.parallelize(range(4), 4).mapPartitions(score).sum()


def many_tasks():
    return spark._jsc.sc().range(0, 100_000, 1, 100_000).count()


def two_stages():
    """Counts the tasks of the first stage that run again for the second."""
    mapped = spark.sparkContext.accumulator(0)

    def pairs(items):
        mapped.add(1)
        return [(item % 8, item) for item in items]

    shuffled = spark.sparkContext.parallelize(range(100_000), 16).mapPartitions(pairs).groupByKey(4)
    shuffled.count()
    print("WAITING", flush=True)
    while not os.path.exists("/tmp/go"):
        time.sleep(0.5)
    return {"sum": shuffled.map(lambda pair: sum(pair[1])).sum(), "repeated": mapped.value - 16}


start = time.time()
result = globals()[kind]()
print("RESULT", json.dumps({"result": result, "seconds": time.time() - start}), flush=True)
