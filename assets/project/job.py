"""Writes so many numbers to the folder in OUTPUT, and counts them."""
import argparse
import os

from pyspark.sql import SparkSession

parser = argparse.ArgumentParser()
parser.add_argument("--rows", type=int, default=1000)
rows = parser.parse_args().rows

spark = SparkSession.builder.getOrCreate()
spark.range(rows).write.mode("overwrite").parquet(os.environ["OUTPUT"])
print("Rows:", spark.read.parquet(os.environ["OUTPUT"]).count())
