"""Each kind of write, with the rows that it must give. A case gets a session, a new folder and a new table name.

Stock Spark loses or doubles rows in the cases that are named "safer", and may in those that are named "racing"."""
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from uuid import uuid4

import pyspark

from rows import attempt

CASES = {}
SPARK = tuple(int(part) for part in pyspark.__version__.split(".")[:2])
# Before 3.4, PySpark cannot send a function to a Python this new.
PYTHON_FUNCTIONS = SPARK >= (3, 4) or sys.version_info < (3, 11)

OLD = [[0, 0], [1, 1], [2, 10], [3, 0], [4, 1], [5, 10]]
NEW = [[100, 1], [101, 1]]
SWAPPED = [row for row in OLD if row[1] != 1] + NEW
DYNAMIC = "spark.sql.sources.partitionOverwriteMode"


def case(want, name=None, when=True):
    def add(write):
        if when:
            CASES[name or write.__name__] = (write, want)

    return add


def old(spark):
    """Three partitions, of which one's name starts with another's."""
    return spark.range(0, 6, 1, 2).selectExpr("id", "element_at(array(0, 1, 10), CAST(id % 3 AS INT) + 1) AS day")


def new(spark, day=1):
    return spark.range(100, 102, 1, 2).selectExpr("id", f"{day} AS day")


def dynamic(table, *columns):
    return table.write.mode("overwrite").option("partitionOverwriteMode", "dynamic").partitionBy(*columns or ["day"])


def rows(table):
    return sorted((list(row) for row in table.collect()), key=lambda row: row[0])


def read(spark, path, source="parquet", schema="id long, day int"):
    return rows(spark.read.format(source).schema(schema).load(path))


def lines(spark, path):
    return [line for line, in rows(spark.read.text(path))]


def fill(spark, path):
    old(spark).write.partitionBy("day").parquet(path)


def java(spark):
    return spark._jvm.example.Writes


def size_of(spark, file):
    path = spark._jvm.org.apache.hadoop.fs.Path(file)
    return path.getFileSystem(spark._jsc.hadoopConfiguration()).getFileStatus(path).getLen()


def fails(action):
    with suppress(Exception):
        action()
        return False
    return True


# Formats

for name in ["parquet", "orc", "csv", "json", "avro", *(["xml"] if SPARK >= (4, 0) else [])]:

    @case(SWAPPED, f"dynamic_{name}")
    def _(spark, path, _, source=name):
        old(spark).write.option("rowTag", "row").partitionBy("day").format(source).save(path)
        dynamic(new(spark)).option("rowTag", "row").format(source).save(path)
        return rows(spark.read.option("rowTag", "row").format(source).schema("id long, day int").load(path))


@case(["0", "1", "2"])
def compressed_text(spark, path, _):
    spark.range(3).selectExpr("CAST(id AS STRING)").write.text(path, compression="gzip")
    return lines(spark, path)


@case([0, 0])
def marker_is_empty(spark, path, _):
    old(spark).write.csv(f"{path}/table")
    java(spark).newApiFile(spark._jsparkSession, f"{path}/pairs")
    return [size_of(spark, f"{path}/{name}/_SUCCESS") for name in ["table", "pairs"]]


@case([True, True, OLD])
def parquet_summary_files(spark, path, _):
    old(spark).write.option("parquet.summary.metadata.level", "ALL").parquet(path)
    return [*(size_of(spark, f"{path}/{name}") > 0 for name in ["_metadata", "_common_metadata"]), read(spark, path)]


# Save modes


@case([True, OLD, OLD + NEW, NEW])
def save_modes(spark, path, _):
    old(spark).write.parquet(path)
    refused = fails(lambda: new(spark).write.parquet(path))
    results = []
    for mode in ["ignore", "append", "overwrite"]:
        new(spark).write.mode(mode).parquet(path)
        results.append(read(spark, path))
    return [refused, *results]


@case(NEW)
def static_overwrite(spark, path, _):
    fill(spark, path)
    new(spark).write.mode("overwrite").partitionBy("day").parquet(path)
    return read(spark, path)


@case([True, OLD, 0])
def safer_failed_whole_overwrite(spark, path, _):
    fill(spark, path)
    marker = size_of(spark, f"{path}/_SUCCESS")
    broken = new(spark).selectExpr("IF(id = 101, raise_error('broken'), id) AS id", "day")
    return [fails(lambda: broken.write.mode("overwrite").parquet(path)), read(spark, path), size_of(spark, f"{path}/_SUCCESS") - marker]


@case([[], ["id", "day"]])
def empty(spark, path, _):
    old(spark).where("id < 0").write.parquet(path)
    return [read(spark, path), spark.read.parquet(path).columns]


# Dynamic overwrite


@case(SWAPPED)
def dynamic_by_conf(spark, path, _):
    fill(spark, path)
    spark.conf.set(DYNAMIC, "dynamic")
    new(spark).write.mode("overwrite").option("maxRecordsPerFile", 1).partitionBy("day").parquet(path)
    return read(spark, path)


@case([NEW, NEW])
def dynamic_into_nothing_then_with_no_rows(spark, path, _):
    dynamic(new(spark)).parquet(path)
    first = read(spark, path)
    dynamic(old(spark).where("id < 0")).parquet(path)
    return [first, read(spark, path)]


@case([row for row in OLD if row[1] != 1] + [[11, 1], [14, 1]])
def dynamic_from_its_own_rows(spark, path, _):
    fill(spark, path)
    dynamic(spark.read.parquet(path).where("day = 1").selectExpr("id + 10 AS id", "day")).parquet(path)
    return read(spark, path)


@case([[0, 0, 0], [1, 0, 1], [3, 1, 1], [100, 1, 0], [101, 2, 0]])
def dynamic_nested(spark, path, _):
    spark.range(4).selectExpr("id", "id DIV 2 AS day", "id % 2 AS hour").write.partitionBy("day", "hour").parquet(path)
    dynamic(spark.range(100, 102).selectExpr("id", "id - 99 AS day", "0 AS hour"), "day", "hour").parquet(path)
    return read(spark, path, schema="id long, day int, hour int")


ODD = ["a b", "é:1", "50%", "a/b", "a+b", "x=y", "%41", "日本", "a#?*[b]", None]


@case([[100 + index, value] for index, value in enumerate(ODD)])
def dynamic_odd_names(spark, path, _):
    names = ", ".join("NULL" if value is None else f"'{value}'" for value in ODD)
    table = spark.range(0, len(ODD), 1, 1).selectExpr("id", f"element_at(array({names}), CAST(id AS INT) + 1) AS _key")
    table.write.partitionBy("_key").parquet(f"{path}/with space")
    dynamic(table.selectExpr("id + 100 AS id", "_key"), "_key").parquet(f"{path}/with space")
    return read(spark, f"{path}/with space", schema="id long, _key string")


@case([True, OLD])
def dynamic_that_fails(spark, path, _):
    fill(spark, path)
    broken = new(spark).selectExpr("IF(id = 101, raise_error('broken'), id) AS id", "day")
    return [fails(lambda: dynamic(broken).parquet(path)), read(spark, path)]


@case(SWAPPED)
def dynamic_in_java(spark, path, _):
    fill(spark, path)
    java(spark).typedOverwrite(spark._jsparkSession, path)
    return read(spark, path)


# Tables

TABLES = {
    "source": "(id BIGINT, day INT) USING csv PARTITIONED BY (day)",
    "hive_parquet": "(id BIGINT) PARTITIONED BY (day INT) STORED AS PARQUET",
    "hive_orc": "(id BIGINT) PARTITIONED BY (day INT) STORED AS ORC",
    "hive_text": "(id BIGINT) PARTITIONED BY (day INT) STORED AS TEXTFILE",
}


def make_table(spark, path, table, kind):
    spark.conf.set("hive.exec.dynamic.partition.mode", "nonstrict")
    spark.sql(f"CREATE TABLE {table} {TABLES[kind]} LOCATION '{path}'")
    old(spark).write.insertInto(table)


for kind in TABLES:

    @case(SWAPPED, f"dynamic_sql_{kind}")
    def _(spark, path, table, kind=kind):
        make_table(spark, path, table, kind)
        # On a Hive table it is dynamic whatever the conf says.
        spark.conf.set(DYNAMIC, "dynamic" if kind == "source" else "static")
        spark.sql(f"INSERT OVERWRITE TABLE {table} PARTITION (day) SELECT id, 1 FROM range(100, 102)")
        return rows(spark.table(table))


@case([OLD + [[50, 7]], SWAPPED + [[102, 7]], SWAPPED + [[200, 7]], [[200]]])
def dynamic_and_other_inserts_into_a_moved_partition(spark, path, table):
    make_table(spark, f"{path}/table", table, "source")
    spark.sql(f"ALTER TABLE {table} ADD PARTITION (day = 7) LOCATION '{path}/elsewhere'")
    spark.conf.set(DYNAMIC, "dynamic")
    results = []
    for insert in [
        f"INTO {table} VALUES (50, 7)",
        f"OVERWRITE {table} VALUES (100, 1), (101, 1), (102, 7)",
        f"OVERWRITE {table} PARTITION (day = 7) VALUES (200)",
    ]:
        spark.sql(f"INSERT {insert}")
        results.append(rows(spark.table(table)))
    return [*results, read(spark, f"{path}/elsewhere", "csv", "id long")]


@case([SWAPPED, SWAPPED])
def dynamic_managed_and_bucketed(spark, path, table):
    spark.sql(f"CREATE DATABASE {table} LOCATION '{path}'")
    old(spark).write.partitionBy("day").bucketBy(2, "id").sortBy("id").saveAsTable(f"{table}.saved")
    spark.conf.set(DYNAMIC, "dynamic")
    new(spark).write.insertInto(f"{table}.saved", overwrite=True)
    spark.sql(f"CREATE TABLE {table}.selected USING orc AS SELECT * FROM {table}.saved")
    return [rows(spark.table(f"{table}.{name}")) for name in ["saved", "selected"]]


@case(["ID"])
def jdbc_table_with_no_warehouse(spark, _, table):
    url = f"jdbc:derby:memory:{table};create=true"
    spark._jvm.java.sql.DriverManager.getConnection(url).createStatement().execute("CREATE TABLE source (id INT)")
    spark.sql(f"CREATE TABLE {table} USING jdbc OPTIONS (url '{url}', dbtable 'source')")
    return spark.table(table).columns


@case(NEW)
def overwrite_directory(spark, path, _):
    spark.sql(f"INSERT OVERWRITE DIRECTORY '{path}' USING json SELECT id, 1 AS day FROM range(100, 102)")
    return read(spark, path, "json")


# RDDs and streams


@case([["0", "1", "2", "3"], ["0", "1"]])
def rdd_text(spark, path, _):
    java(spark).textFile(spark._jsparkSession, path)
    return [lines(spark, path), lines(spark, f"{path}/part-00000")]


@case("[0, 1, 2, 3]")
def rdd_sequence_file(spark, path, _):
    return java(spark).sequenceFile(spark._jsparkSession, path)


@case([f"{number}\tn{number}" for number in range(4)])
def rdd_new_api(spark, path, _):
    java(spark).newApiFile(spark._jsparkSession, path)
    return lines(spark, path)


@case([0, 1, 4, 9], when=PYTHON_FUNCTIONS)
def rdd_in_python(spark, path, _):
    spark.sparkContext.parallelize(range(4), 2).map(lambda number: number * number).saveAsPickleFile(path)
    return sorted(spark.sparkContext.pickleFile(path).collect())


def source(spark, path):
    return spark.readStream.schema("id long, day int").parquet(path)


def stream(spark, path, sink, name):
    query = source(spark, path).writeStream.queryName(name)
    query.trigger(once=True).partitionBy("day").start(sink).awaitTermination()


@case(OLD + NEW)
def stream_that_resumes(spark, path, table):
    for batch in [old(spark), new(spark)]:
        batch.write.mode("append").parquet(f"{path}/in")
        stream(spark, f"{path}/in", f"{path}/out", table.replace(".", "_"))
    return read(spark, f"{path}/out")


@case(True)
def safer_unnamed_stream_asks_for_a_name(spark, path, _):
    old(spark).write.parquet(f"{path}/in")
    return "queryName" in attempt(lambda: source(spark, f"{path}/in").writeStream.start(f"{path}/out"))


# Writes at once


@contextmanager
def held(spark, write):
    """Runs `write` on the ids 200 to 203 of day 2. In the body its first task has committed, and its second waits."""
    context, group = spark.sparkContext, uuid4().hex
    spark.udf.registerJavaFunction("gate", "example.Gate", "long")
    with socket.create_server(("", 0)) as gate, ThreadPoolExecutor(1) as pool:
        address = f"'{context.getConf().get('spark.driver.bindAddress')}', {gate.getsockname()[1]}"
        table = spark.range(200, 204, 1, 2).selectExpr(f"IF(id = 203, gate(id, {address}), id) AS id", "2 AS day")
        writing = pool.submit(lambda: (context.setJobGroup(group, group), write(table)))
        gate.settimeout(180)
        with gate.accept()[0]:
            tracker = context.statusTracker()
            stages = [stage for job in tracker.getJobIdsForGroup(group) for stage in tracker.getJobInfo(job).stageIds]
            while not any(tracker.getStageInfo(stage).numCompletedTasks for stage in stages):
                time.sleep(0.1)
            yield
        writing.result()


HELD = [[number, 2] for number in range(200, 204)]


def append(table, path):
    table.write.mode("append").partitionBy("day").parquet(path)


@case(NEW + HELD)
def racing_appends(spark, path, _):
    with held(spark, lambda table: append(table, path)):
        append(new(spark), path)
    return read(spark, path)


@case([True, HELD])
def racing_append_that_fails(spark, path, _):
    with held(spark, lambda table: append(table, path)):
        refused = fails(lambda: append(new(spark).selectExpr("CAST(raise_error('broken') AS LONG) AS id", "day"), path))
    return [refused, read(spark, path)]


@case(SWAPPED + HELD)
def dynamic_of_two_partitions_at_once(spark, path, _):
    fill(spark, path)
    with held(spark, lambda table: dynamic(table).parquet(path)):
        dynamic(new(spark)).parquet(path)
    return read(spark, path)


@case(HELD)
def dynamic_of_one_partition_at_once(spark, path, _):
    with held(spark, lambda table: dynamic(table).parquet(path)):
        dynamic(new(spark, day=2)).parquet(path)
    return read(spark, path)


def replace_all(spark, path):
    new(spark).write.mode("overwrite").partitionBy("day").parquet(path)


@case(NEW + HELD)
def safer_append_beside_a_whole_overwrite(spark, path, _):
    fill(spark, path)
    with held(spark, lambda table: append(table, path)):
        replace_all(spark, path)
    return read(spark, path)


@case(NEW + HELD)
def safer_dynamic_beside_a_whole_overwrite(spark, path, _):
    fill(spark, path)
    with held(spark, lambda table: dynamic(table).parquet(path)):
        replace_all(spark, path)
    return read(spark, path)


@case(OLD + HELD)
def safer_inserts_over_one_partition(spark, path, table):
    def insert(rows, view):
        rows.createTempView(view)
        spark.sql(f"INSERT OVERWRITE {table} PARTITION (day = 2) SELECT id FROM {view}")

    make_table(spark, path, table, "source")
    with held(spark, lambda rows: insert(rows, "slow")):
        insert(new(spark), "quick")
    return read(spark, path, "csv")


@case([NEW, HELD])
def siblings_at_once(spark, path, _):
    with held(spark, lambda table: append(table, f"{path}/orders_archive")):
        append(new(spark), f"{path}/orders")
    return [read(spark, f"{path}/{name}") for name in ["orders", "orders_archive"]]
