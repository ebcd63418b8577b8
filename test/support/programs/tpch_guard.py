"""Arguments: TABLES QUERIES. Times each TPC-H query under Comet in two sessions, of which one lacks the library's guard."""

import json
import sys
import time

from pyspark.sql import SparkSession

guarded = SparkSession.builder.getOrCreate()
guarded.sparkContext.setLogLevel("WARN")
conf = guarded._jsc.sc().conf()
extensions = conf.get("spark.sql.extensions").split(",")
assert "CometGuard" in extensions[0]
conf.set("spark.sql.extensions", ",".join(extensions[1:]))
bare = SparkSession(guarded.sparkContext, guarded._jvm.SparkSession.builder().create())
for key in ["exec.strictFloatingPoint", "shuffle.mode", "convert.oneRowRelation.enabled"]:
    bare.conf.unset(f"spark.comet.{key}")

sessions = {"guarded": guarded, "bare": bare}
for session in sessions.values():
    for table in "region nation supplier customer part partsupp orders lineitem".split():
        session.read.parquet(f"{sys.argv[1]}/{table}").createOrReplaceTempView(table)
queries = json.loads(bare.read.text(sys.argv[2], wholetext=True).first()[0])

# Only the bare session warms the JVMs, so the guard reads its footers within the first timed round.
answers = [sorted(map(repr, bare.sql(text).collect())) for text in queries]
totals = {name: [0, 0, 0] for name in sessions}
for turn in range(3):
    for index, text in enumerate(queries):
        for name in sorted(sessions, reverse=(turn + index) % 2 == 0):
            start = time.monotonic()
            rows = sessions[name].sql(text).collect()
            totals[name][turn] += time.monotonic() - start
            assert sorted(map(repr, rows)) == answers[index]
print("RESULT", json.dumps(totals), flush=True)
guarded.stop()
