"""Joins the stream's small files, and deletes what no version of the last KEEP_HOURS needs. The stream may run meanwhile."""
import os
import sys
from datetime import datetime, timedelta, timezone

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
hours = int(os.environ["KEEP_HOURS"])

spark.sql("CALL lake.system.rewrite_data_files(table => 'web.clicks')").show()
oldest = datetime.now(timezone.utc) - timedelta(hours=hours)
spark.sql(f"CALL lake.system.expire_snapshots(table => 'web.clicks', older_than => TIMESTAMP '{oldest.isoformat()}')").show()

# On S3 a vacuum commits nothing, so it is no second writer.
spark.sql(f"VACUUM delta.`{sys.argv[1]}` RETAIN {hours} HOURS")
