#!/bin/bash
# No server: Airflow with its Kubernetes provider, for airflow_run.py.
. "$(dirname "$0")/common.sh"
python_packages apache-airflow==3.3.2 apache-airflow-providers-cncf-kubernetes==10.25.0
