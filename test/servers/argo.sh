#!/bin/bash
# Argo's workflow controller for the namespace $WATCHED, with its metrics on 9090. $EXECUTOR is an image with argoexec.
. "$(dirname "$0")/common.sh"
MODULE=github.com/argoproj/argo-workflows/v4
case $1 in
  install) [ -e "$CACHE/argoexec" ] || CGO_ENABLED=0 GOBIN=$CACHE go install $MODULE/cmd/{workflow-controller,argoexec}@v4.0.5 ;;
  run)
    LEADER_ELECTION_DISABLE=true "$CACHE/workflow-controller" --kubeconfig "$KUBECONFIG" --namespace "$WATCHED" --namespaced \
      --executor-image "$EXECUTOR"
    ;;
esac
