#!/bin/bash
# Usage: ask PATH [CURL_OPTION...]
# A request about the pod's namespace, as its service account. Under curl's own User-Agent the answer would be indented.
ask() {
  local account=/var/run/secrets/kubernetes.io/serviceaccount
  curl -fsS -A spark-constructs --noproxy '*' --max-time 20 --retry 5 --retry-connrefused --cacert $account/ca.crt \
    -H @<(echo Authorization: Bearer "$(<$account/token)") \
    "https://kubernetes.default.svc/api/v1/namespaces/$(<$account/namespace)/$1" "${@:2}"
}
