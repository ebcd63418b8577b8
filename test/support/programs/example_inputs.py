"""Lays out the working directory as Spark's examples expect it. Where the archive has no resources, it makes some."""
import os
import shutil

from pyspark.sql import SparkSession

from rows import report

HOME, RESOURCES = os.environ["SPARK_HOME"], "examples/src/main/resources"
PEOPLE = [("Ada", 19), ("Grace", 37), ("Edsger", 42)]

spark = SparkSession.builder.getOrCreate()


def put(name, lines):
    os.makedirs(os.path.dirname(f"{RESOURCES}/{name}"), exist_ok=True)
    with open(f"{RESOURCES}/{name}", "w") as file:
        file.writelines(f"{line}\n" for line in lines)


def put_table(name, table):
    source = name.rsplit(".", 1)[1]
    table.coalesce(1).write.mode("overwrite").format(source).save("draft")
    os.makedirs(os.path.dirname(f"{RESOURCES}/{name}"), exist_ok=True)
    shutil.move(next(f"draft/{file}" for file in os.listdir("draft") if file.startswith("part-")), f"{RESOURCES}/{name}")


shutil.copytree(f"{HOME}/data", "data")
if os.path.exists(f"{HOME}/{RESOURCES}"):
    shutil.copytree(f"{HOME}/{RESOURCES}", RESOURCES)
else:
    put("people.json", [f'{{"name": "{name}", "age": {age}}}' for name, age in PEOPLE])
    put("people.txt", [f"{name}, {age}" for name, age in PEOPLE])
    put("people.csv", ["name;age;job", *(f"{name};{age};Programmer" for name, age in PEOPLE)])
    put("people.xml", ["<people>", *(f"<person><name>{name}</name><age>{age}</age></person>" for name, age in PEOPLE), "</people>"])
    put("kv1.txt", [f"{key}\x01val_{key}" for key in range(500)])
    put("dir1/file3.json", ['{"file": "corrupt.json"}'])
    users = spark.createDataFrame([("Ada", None, [1]), ("Grace", "red", [])], "name string, favorite_color string, favorite_numbers array<int>")
    put_table("users.parquet", users)
    put_table("users.orc", users)
    for name in ["dir1/file1.parquet", "dir1/dir2/file2.parquet"]:
        put_table(name, spark.createDataFrame([(os.path.basename(name),)], "file string"))
report(spark)
