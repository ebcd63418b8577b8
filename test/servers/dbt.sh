#!/bin/bash
# No server: dbt with its adapter for the Thrift server.
. "$(dirname "$0")/common.sh"
python_packages 'dbt-spark[PyHive]==1.11.0'
