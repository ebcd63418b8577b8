#!/bin/bash
# No server: dbt with its adapter for the Thrift server.
. "$(dirname "$0")/common.sh"
# Later releases of dbt-core download a parser from outside PyPI.
python_packages 'dbt-spark[PyHive]==1.11.0' 'dbt-core>=1.10,<1.12'
