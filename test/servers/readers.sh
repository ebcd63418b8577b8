#!/bin/bash
# No server: PyIceberg and delta-rs, for read_table.py.
. "$(dirname "$0")/common.sh"
python_packages 'pyiceberg[pyarrow]==0.12.0' deltalake==1.6.6
