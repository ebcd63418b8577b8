#!/bin/bash
# Prometheus on 9090, with the configuration in $CONFIG.
. "$(dirname "$0")/common.sh"
case $1 in
  install)
    conda_program prometheus
    # That package has no promtool.
    debian_package prometheus
    ;;
  run)
    echo "$CONFIG" >"$DATA/prometheus.yaml"
    "$CACHE/env/bin/prometheus" --config.file "$DATA/prometheus.yaml" --storage.tsdb.path "$DATA/tsdb" --web.listen-address "$ADDRESS:9090"
    ;;
esac
