#!/bin/bash
# Checks the parameters that lib/model/cluster/parameters.ts puts into the driver's variables, and fills them into the
# program's arguments and the variables in `filled_variables`. `tick_minute` and `tick_hour` match the times of its schedule.
# shellcheck disable=SC2154
refuse() {
  echo "$1" >&2
  [[ -f /dev/termination-log ]] && echo "$1" >/dev/termination-log
  exit 2
}
# A schedule ends a run's name in the time: in minutes, or in seconds and their fractions. Kubeflow takes that of the start.
due_date() (
  export TZ=$SPARK_JOB_ZONE
  now=$(date +%s) due=0
  [[ ${SPARK_JOB_DUE:-} =~ -([0-9]{10})[0-9]*$|-([0-9]{8})$ ]] && due=$((10#${BASH_REMATCH[1]:-0} + 60 * 10#${BASH_REMATCH[2]:-0}))
  ((due > 1700000000 && due < now + 3600)) || due=${SPARK_JOB_CREATED:-$now} tick_hour=
  while [[ $tick_hour ]]; do
    printf -v clock '%(%M %H %m %d %w)T' "$due"
    [[ ${clock:3} =~ $tick_hour ]] && step=1 || step=$((10#${clock:0:2} % 30 + 1))
    [[ ${clock:3} =~ $tick_hour && ${clock:0:2} =~ $tick_minute ]] && break
    due=$((due - 60 * step))
  done
  printf '%(%F)T' "$due"
)
settle() {
  local variable=SPARK_PARAM_$1
  local value=${!variable:-}
  [[ -v $variable ]] || refuse "The parameter $1 is required, and has no value."
  [[ $2 != number || $value =~ ^-?[0-9]+(\.[0-9]+)?$ ]] || refuse "The parameter $1 must be a number, and is '$value'."
  [[ $2 == date ]] || return 0
  if [[ $value == today || $value == yesterday ]]; then
    [[ $SPARK_JOB_ZONE == UTC || -f /usr/share/zoneinfo/$SPARK_JOB_ZONE ]] || refuse "The image lacks the time zone $SPARK_JOB_ZONE. Add the package tzdata."
    value=$(date -u -d "${today:=$(due_date)} $value" +%F)
  fi
  [[ $value && $(date -u -d "$value" +%F 2>/dev/null) == "$value" ]] || refuse "The parameter $1 must be a date, and is '$value'."
  export "$variable=$value"
}
# One pass, so that a value stays text.
fill() {
  local rest=$1 form="\{\{ *($names) *\}\}" variable
  filled=
  while [[ $rest =~ $form ]]; do
    variable=SPARK_PARAM_${BASH_REMATCH[1]}
    filled+=${rest%%"${BASH_REMATCH[0]}"*}${!variable}
    rest=${rest#*"${BASH_REMATCH[0]}"}
  done
  filled+=$rest
}
fill_parameters() {
  local today='' names='' declaration variable filled
  [[ ${SPARK_JOB_FILLED:-yes} == yes ]] || refuse "This run's template is for Airflow to fill in. Start it with spark-constructs run."
  for declaration in $SPARK_PARAMETERS; do
    settle "${declaration%:*}" "${declaration#*:}"
    names+=${names:+|}${declaration%:*}
  done
  spark_job_words=("$@")
  [[ ${SPARK_JOB_FILLED:-} ]] && return
  for variable in "${filled_variables[@]}"; do fill "${!variable}" && export "$variable=$filled"; done
  spark_job_words=("$1") && shift
  while [[ $1 == --* ]]; do spark_job_words+=("$1" "$2") && shift 2; done
  while (($#)); do fill "$1" && spark_job_words+=("$filled") && shift; done
}
if [[ ${1:-} == driver ]]; then
  fill_parameters "$@"
  set -- "${spark_job_words[@]}"
fi
