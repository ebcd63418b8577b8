#!/bin/bash
# Argo's workflow controller for the namespace $WATCHED, with its health on 6060. $EXECUTOR is an image with argoexec.
. "$(dirname "$0")/common.sh"
MODULE=github.com/argoproj/argo-workflows/v4
case $1 in
  install)
    [ ! -e "$CACHE/argoexec" ] || exit 0
    rm -rf "$CACHE/source"
    cp -r --no-preserve=mode "$(go mod download -json $MODULE@v4.0.5 | node -p 'JSON.parse(fs.readFileSync(0)).Dir')" "$CACHE/source"
    cd "$CACHE/source" || exit
    # A Go module holds no symbolic links, and this file is one.
    cp workflow/executor/osspecific/signal_{darwin,linux}.go
    CGO_ENABLED=0 GOBIN=$CACHE go install -mod=mod ./cmd/{workflow-controller,argoexec}
    ;;
  run)
    LEADER_ELECTION_DISABLE=true DEFAULT_REQUEUE_TIME=2s "$CACHE/workflow-controller" --kubeconfig "$KUBECONFIG" --namespace "$WATCHED" --namespaced \
      --executor-image "$EXECUTOR"
    ;;
esac
