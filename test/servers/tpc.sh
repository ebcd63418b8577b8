#!/bin/bash
# No server: the generator of TPC-H and TPC-DS tables, and DuckDB for the text of the TPC-H queries.
. "$(dirname "$0")/common.sh"
python_packages tpcgen-cli==4.0.0 duckdb==1.5.5 duckdb-extension-tpch==1.5.5
