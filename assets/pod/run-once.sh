#!/bin/bash
# Bash reads this through BASH_ENV before the image's entry point, so it comes before any line of the program.
# `mark` names a ConfigMap, `definition` is the job's hash, and `owned` is set where the job's object owns the ConfigMap.
# shellcheck disable=SC2154
if [[ ${1:-} == driver ]]; then
  unset BASH_ENV
  # A driver's Role has one of these two verbs, as its Spark needs.
  forget() { ask "configmaps?fieldSelector=metadata.name=$mark" -X DELETE || ask "configmaps/$mark" -X DELETE; } &>/dev/null
  record() {
    local owners='[]'
    trap '' TERM
    [[ $owned && $(ask "pods/$SPARK_JOB_POD") =~ \"ownerReferences\":(\[[^]]*\]) ]] && owners=${BASH_REMATCH[1]//:true/:false}
    forget
    printf '{"metadata":{"name":"%s","labels":{"spark-constructs/succeeded":"true"},"ownerReferences":%s},"data":{"definition":"%s"}}' \
      "$mark" "$owners" "$definition" | ask configmaps -H 'Content-Type: application/json' -d @- >/dev/null ||
      echo "The job has succeeded, but the ConfigMap $mark could not be created, so the next change to its spec may run it again." >&2
  }

  if [[ ${SPARK_JOB_SUCCEEDED:-} == "$definition" ]]; then
    echo "This job has already succeeded with this runId, these props and this main file. Change runId to run it again."
    # A record from before the job had a time to live would go with its object.
    [[ $owned ]] || record
    exit 0
  fi
  [[ -z ${SPARK_JOB_SUCCEEDED:-} ]] || forget

  run_driver "$@" || exit
  # A program that exits with 0 because it was told to stop has not done its work.
  [[ $stopped ]] || record
  exit 0
fi
