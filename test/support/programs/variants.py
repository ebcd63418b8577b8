"""What the programs that compare committers share."""
import json
import os
from urllib.request import urlopen

VARIANTS = json.loads(os.environ.get("VARIANTS", "[]"))


def session_for(spark, variant):
    session = spark.newSession()
    for key, value in variant["conf"].items():
        session.conf.set(key, value)
    return session


def proxy(**faults):
    """Sets the proxy's faults, and returns its counts since the last call."""
    query = "&".join(f"{name}={value}" for name, value in faults.items())
    return json.load(urlopen(f"{os.environ['PROXY']}/_control?{query}"))


def old_partitions(spark):
    """Ten rows in each of the partitions 0, 1 and 2."""
    return spark.range(-30, 0, 1, 1).selectExpr("id", "0 AS attempt", "CAST(pmod(id, 3) AS INT) AS part")


def overwrite(table):
    return table.write.mode("overwrite").option("partitionOverwriteMode", "dynamic").partitionBy("part")
