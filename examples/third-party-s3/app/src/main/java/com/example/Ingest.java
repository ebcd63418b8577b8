package com.example;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes 100,000 made-up orders to the path in its first argument, and reads them back. */
public class Ingest {
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.range(100_000).selectExpr("id", "id % 4 AS shop", "id % 997 AS cents")
        .write().mode("overwrite").partitionBy("shop").parquet(args[0]);

    Row read = spark.read().parquet(args[0]).selectExpr("count(*)", "count(DISTINCT id)", "sum(id)").first();
    System.out.printf("RESULT {\"rows\": %d, \"distinct\": %d, \"sum\": %d}%n", read.getLong(0), read.getLong(1), read.getLong(2));
    spark.stop();
  }
}
