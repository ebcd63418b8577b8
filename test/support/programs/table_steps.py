"""Takes each table in TABLES through its everyday statements, and prints its rows after each. It also writes plain files."""
import os

from pyspark.sql import SparkSession

from rows import attempt, report, write_and_read

spark = SparkSession.builder.getOrCreate()


def rows(start, end, value):
    return spark.range(start, end, numPartitions=2).selectExpr("id", f"'{value}' AS value", "CAST(id % 3 AS INT) AS part")


def listed(frame):
    return " ".join(f"{row.id}{row.value}" for row in frame.orderBy("id").collect())


def steps(table):
    """A table in the session's own catalog is Delta's."""
    delta = table.count(".") == 1
    seen = {}

    def step(name, action):
        action()
        seen[name] = listed(spark.table(table))

    def merge():
        rows(7, 11, "m").createOrReplaceTempView("changes")
        spark.sql(f"""MERGE INTO {table} t USING changes c ON t.id = c.id
            WHEN MATCHED AND c.id = 8 THEN DELETE WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *""")

    def overwrite():
        spark.sql(f"INSERT OVERWRITE {table} SELECT 12L, 'o', 0")

    def delete():
        if not delta:
            return spark.sql(f"DELETE FROM {table} WHERE id = 1")
        from delta.tables import DeltaTable

        DeltaTable.forName(spark, table).delete("id = 1")

    spark.sql(f"CREATE NAMESPACE IF NOT EXISTS {table.rpartition('.')[0]}")
    step("create", lambda: rows(0, 6, "c").writeTo(table).using("delta" if delta else "iceberg").partitionedBy("part").create())
    first = 0 if delta else spark.sql(f"SELECT snapshot_id FROM {table}.snapshots").first()[0]
    step("append", lambda: rows(6, 9, "a").writeTo(table).append())
    step("merge", merge)
    step("overwrite", overwrite)
    step("delete", delete)
    if spark.version >= "3.3":
        seen["first"] = listed(spark.sql(f"SELECT * FROM {table} VERSION AS OF {first}"))
    else:
        seen["first"] = listed(spark.read.option("versionAsOf" if delta else "snapshot-id", first).table(table))
    return seen


tables = {table: attempt(lambda: steps(table)) for table in os.environ["TABLES"].split()}
files = {path: attempt(lambda: write_and_read(spark, path)) for path in os.environ.get("TARGETS", "").split()}
report(spark, tables=tables, files=files)
