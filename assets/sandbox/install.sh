#!/usr/bin/env bash
# Prepares a cluster for docs/tutorial.md: the Kubeflow operator, and an S3 store in the namespace of kubectl's context.
# It leaves alone an operator or keys that exist, so it is safe to repeat. OPERATOR_CHART names another copy of the chart,
# and any arguments go to helm.
set -euo pipefail

for tool in kubectl helm; do
  command -v $tool >/dev/null || { echo "Install $tool first." >&2; exit 2; }
done
context=$(kubectl config current-context)
echo "Installing into the context $context."

crd=$(kubectl get crd sparkapplications.sparkoperator.k8s.io --ignore-not-found --output name)
store=$(kubectl get deployment sandbox-s3 --ignore-not-found --output name)
keys=$(kubectl get secret s3-keys --ignore-not-found --output name)
if [ -n "$keys" ] && [ -z "$store" ]; then
  echo 'The Secret s3-keys exists, and may belong to a real store, so nothing was installed. Use another namespace.' >&2
  exit 2
fi

if [ -n "$crd" ]; then
  echo "The cluster has Kubeflow's CRDs, so its operator is left as it is."
else
  chart=(spark-operator --repo https://kubeflow.github.io/spark-operator --version 2.6.1)
  [ -z "${OPERATOR_CHART:-}" ] || chart=("$OPERATOR_CHART")
  helm install spark-operator "${chart[@]}" --namespace spark-operator --create-namespace \
    --set-json 'spark.jobNamespaces=[""]' --wait --timeout 10m "$@"
fi

kubectl apply --filename "$(dirname "$0")/store.yaml"
if [ -z "$keys" ]; then
  # A file keeps the key out of the list of processes.
  kubectl create secret generic s3-keys --from-env-file <(
    printf 'AWS_ACCESS_KEY_ID=sandbox\nAWS_SECRET_ACCESS_KEY=%s\n' "$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')"
  )
fi
kubectl rollout status deployment/sandbox-s3 --timeout 10m
echo 'The store is at http://sandbox-s3:8333, with the bucket "lake". Its keys are in the Secret s3-keys.'
