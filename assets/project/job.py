"""Writes so many numbers to the folder in OUTPUT, and counts them."""
import argparse
import os

from pyspark.sql import SparkSession


def write_numbers(spark, rows, output):
    spark.range(rows).write.mode("overwrite").parquet(output)
    return spark.read.parquet(output).count()


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--rows", type=int, default=1000)
    rows = parser.parse_args().rows
    print("Rows:", write_numbers(SparkSession.builder.getOrCreate(), rows, os.environ["OUTPUT"]))
