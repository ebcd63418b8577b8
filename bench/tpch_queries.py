"""Prints the 22 TPC-H queries as JSON, as DuckDB's extension has them."""

import json
from importlib.resources import files

import duckdb

[extension] = files("duckdb_extension_tpch").joinpath("extensions").glob("*/tpch.duckdb_extension")
duckdb.load_extension(str(extension))
print(json.dumps([text.strip().rstrip(";") for (text,) in duckdb.sql("SELECT query FROM tpch_queries()").fetchall()]))
