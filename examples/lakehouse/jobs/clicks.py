"""Appends each message of the topic "clicks" to an Iceberg table, once."""
import sys

from pyspark.sql import SparkSession
from pyspark.sql.functions import from_json

spark = SparkSession.builder.getOrCreate()
spark.sql("CREATE NAMESPACE IF NOT EXISTS lake.web")
spark.sql("CREATE TABLE IF NOT EXISTS lake.web.clicks (id BIGINT, page STRING) USING iceberg")

options = {"kafka.bootstrap.servers": sys.argv[1], "subscribe": "clicks", "startingOffsets": "earliest"}
messages = spark.readStream.format("kafka").options(**options).load()
clicks = messages.select(from_json(messages.value.cast("string"), "id BIGINT, page STRING").alias("click")).select("click.*")
# The name picks the folder under checkpointLocation. Without one, each start would read the topic from its beginning.
clicks.writeStream.queryName("clicks").trigger(processingTime="10 seconds").toTable("lake.web.clicks").awaitTermination()
