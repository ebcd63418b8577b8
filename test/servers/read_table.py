"""Prints a table as a reader that is not Spark finds it. Its argument is JSON: the store, and a Delta path or a catalog."""
import json
import os
import sys

from deltalake import DeltaTable
from pyiceberg.catalog import load_catalog

given = json.loads(sys.argv[1])
endpoint, key_id, secret = given["endpoint"], given["accessKeyId"], given["secretAccessKey"]
if "catalog" in given:
    store = {"s3.endpoint": endpoint, "s3.access-key-id": key_id, "s3.secret-access-key": secret, "s3.region": "us-east-1"}
    table = load_catalog("rest", **given["catalog"], **store).load_table(given["table"])
    rows, versions, files = table.scan().to_arrow(), len(table.snapshots()), len(list(table.scan().plan_files()))
else:
    store = {"endpoint": endpoint, "access_key_id": key_id, "secret_access_key": secret, "region": "us-east-1", "allow_http": "true"}
    table = DeltaTable(given["table"], storage_options=store)
    rows, versions, files = table.to_pyarrow_table(), table.version() + 1, len(table.file_uris())
print(json.dumps({"rows": rows.to_pylist(), "versions": versions, "files": files}), flush=True)
# delta-rs's threads abort an ordinary exit.
os._exit(0)
