#!/bin/bash
# An executor's pod template is fixed, so its driver passes it the variables that were filled in. Base64 keeps Spark and
# Kubernetes from expanding anything in them.
if [[ ${1:-} == driver ]]; then
  set -- driver --conf "spark.executorEnv.SPARK_JOB_VARIABLES=$(
    for name in "${!SPARK_JOB_EXECUTOR_@}"; do printf 'export %s=%q\n' "${name#SPARK_JOB_EXECUTOR_}" "${!name}"; done | base64 -w0
  )" "${@:2}"
elif [[ ${1:-} == executor ]]; then
  unset BASH_ENV
  eval "$(base64 -d <<<"${SPARK_JOB_VARIABLES:-}")"
fi
