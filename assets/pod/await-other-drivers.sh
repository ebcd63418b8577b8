#!/bin/bash
# Arguments: LABEL_SELECTOR
# Waits until this pod is the oldest of a stream's drivers that have not ended.
# Pods' times are in whole seconds, so one that counts as older may still be created during this one's first.
sleep 1
while pods=$(ask "pods?labelSelector=$1&fieldSelector=status.phase!=Succeeded,status.phase!=Failed"); do
  first=$(grep -oE '"metadata":\{"name":"[^{]*"creationTimestamp":"[^"]*' <<<"$pods" | awk -F '"' '{ print $NF, $6 }' | sort | head -n 1)
  [[ ${first#* } != "$SPARK_JOB_POD" ]] || exit 0
  [[ $first == "$reported" ]] || echo "Waiting for ${first#* }, an older driver of this stream. Delete the job that owns it."
  reported=$first
  sleep 2
done
echo "The other drivers of this stream could not be listed, so this one starts without waiting." >&2
