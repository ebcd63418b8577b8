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
