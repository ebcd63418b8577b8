"""Runs each part of Spark's example of data sources but two.

One needs a database. The one on generic options fails on any Spark, since it reads a file that is corrupt on purpose
after it has stopped ignoring such files. The others cannot run as one program, since two write to the same folder."""
import os
import runpy
import shutil

from pyspark.sql import SparkSession

from rows import report

spark = SparkSession.builder.getOrCreate()
example = runpy.run_path(f"{os.environ['SPARK_HOME']}/examples/src/main/python/sql/datasource.py")
parts = [name for name in example if name.endswith("_example") and not name.startswith(("jdbc", "generic"))]
for name in parts:
    shutil.rmtree("output", ignore_errors=True)
    example[name](spark)
people = spark.read.json("examples/src/main/resources/people.json")
users = spark.read.parquet("examples/src/main/resources/users.parquet")
copies = {"people.parquet": people, "namesPartByColor.parquet": users, "users_with_options.parquet": users}
whole = [sorted(spark.read.parquet(path).select(source.columns).collect()) == sorted(source.collect()) for path, source in copies.items()]
report(spark, parts=len(parts), whole=whole)
