#!/bin/bash
# kube-state-metrics on 8090, for the namespace $WATCHED, with the custom resources in $CONFIG.
. "$(dirname "$0")/common.sh"
case $1 in
  install) [ -e "$CACHE/kube-state-metrics" ] || GOBIN=$CACHE go install k8s.io/kube-state-metrics/v2@v2.19.1 ;;
  run)
    "$CACHE/kube-state-metrics" --kubeconfig "$KUBECONFIG" --host "$ADDRESS" --port 8090 --telemetry-host "$ADDRESS" --telemetry-port 8082 \
      --namespaces "$WATCHED" --resources pods,jobs,cronjobs,deployments --custom-resource-state-config "$CONFIG"
    ;;
esac
