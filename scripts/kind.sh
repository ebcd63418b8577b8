#!/usr/bin/env bash
# Runs the cluster tests on kind. It makes what is missing: the cluster, a registry, an S3 store and the operator.
# Usage: scripts/kind.sh [JEST_ARGUMENTS...] | scripts/kind.sh down
set -euo pipefail
cd "$(dirname "$0")/.."

name=spark-constructs
state=$PWD/.kind
export KUBECONFIG=$state/kubeconfig

if [ "${1:-}" = down ]; then
  kind delete cluster --name $name
  docker rm --force --volumes $name-registry $name-s3
  rm -rf "$state"
  exit
fi

for tool in docker kind kubectl helm pulumi npm go; do
  command -v $tool >/dev/null || { echo "Install $tool first." >&2; exit 2; }
done
mkdir -p "$state"

# Starts a container beside the node, unless it is there.
beside() {
  docker start "$name-$1" >/dev/null 2>&1 || docker run --detach --name "$name-$1" --network kind "${@:2}"
}

start_cluster() {
  if ! kind get clusters | grep -qx $name; then
    kind create cluster --name $name --image kindest/node:v1.34.0 --wait 3m --config - <<'YAML'
kind: Cluster
apiVersion: kind.x-k8s.io/v1alpha4
containerdConfigPatches:
  - |-
    [plugins."io.containerd.grpc.v1.cri".registry]
      config_path = "/etc/containerd/certs.d"
YAML
  fi
  kind export kubeconfig --name $name
  # With one node, a folder of its own can serve ReadWriteMany claims.
  kubectl patch configmap local-path-config --namespace local-path-storage --type merge \
    --patch '{"data":{"config.json":"{\"sharedFileSystemPath\":\"/var/local-path-provisioner\"}"}}'
}

# The node knows the registry by the name under which this machine pushes to it.
start_registry() {
  beside registry --publish 127.0.0.1:5001:5000 registry:2
  local hosts=/etc/containerd/certs.d/localhost:5001
  echo "[host.\"http://$name-registry:5000\"]" |
    docker exec --interactive $name-control-plane sh -c "mkdir -p $hosts && cat >$hosts/hosts.toml"
}

start_store() {
  cat >"$state/s3.json" <<'JSON'
{
  "identities": [
    { "name": "tests", "credentials": [{ "accessKey": "tests", "secretKey": "tests-secret" }], "actions": ["Admin", "Read", "Write", "List", "Tagging"] },
    { "name": "jobs", "credentials": [{ "accessKey": "jobs", "secretKey": "jobs-secret" }], "actions": ["Read", "Write", "List"] }
  ]
}
JSON
  beside s3 --publish 127.0.0.1:8333:8333 --volume "$state/s3.json:/s3.json:ro" chrislusf/seaweedfs:4.48 \
    server -ip.bind 0.0.0.0 -master.telemetry=false -master.volumeSizeLimitMB 1024 -volume.max 200 \
    -s3 -s3.config /s3.json -s3.autoCreateBucket=false
}

# Apache's kind is only admitted, so its operator need not run.
install_operators() {
  helm upgrade --install spark-operator spark-operator --repo https://kubeflow.github.io/spark-operator --version 2.6.1 \
    --namespace spark-operator --create-namespace --set-json 'spark.jobNamespaces=[""]' --wait --timeout 10m
  helm show crds spark-kubernetes-operator --repo https://apache.github.io/spark-kubernetes-operator |
    kubectl apply --server-side --filename -
}

start_cluster
start_registry
start_store
install_operators

store=$(docker inspect --format '{{.NetworkSettings.Networks.kind.IPAddress}}' $name-s3)
export TEST_REGISTRY=localhost:5001 TEST_SHARED_STORAGE_CLASS=standard
export TEST_S3_ENDPOINT=http://127.0.0.1:8333 TEST_S3_POD_ENDPOINT=http://$store:8333 TEST_CATALOG_POD_URI=http://$store:8181
export TEST_S3_ACCESS_KEY=tests TEST_S3_SECRET_KEY=tests-secret TEST_S3_JOB_ACCESS_KEY=jobs TEST_S3_JOB_SECRET_KEY=jobs-secret
export PULUMI_BACKEND_URL=file://$state PULUMI_CONFIG_PASSPHRASE=tests

[ -d node_modules ] || npm ci
npm run test:cluster -- "$@"
