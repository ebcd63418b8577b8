#!/bin/bash
# Usage: run_driver driver ARGUMENT...
# Runs the image's entry point, and sets `stopped` if the pod was told to stop. When the shell exits, a failure's exception
# becomes the pod's termination message. If `attempt` names the attempt, its outcome and log also go to the history server.
# shellcheck disable=SC2154,SC2034
run_driver() {
  local folder=${TMPDIR:-/tmp}/spark-run-$$
  if (rm -rf "$folder" && mkdir "$folder" && mkfifo "$folder"/{out,err,copy} && tee -p && echo | whole_lines && awk 1) </dev/null &>/dev/null; then
    export SPARK_RUN_FOLDER=$folder
    redact <"$folder/copy" | keep_log "$folder" &
    reader=$!
    # The two streams stay apart in the pod's log, and meet in the copy only as whole lines.
    {
      tee -p >(whole_lines >&3) <"$folder/out" &
      tee -p >(whole_lines >&3) <"$folder/err" >&2 &
    } 3>"$folder/copy"
    [[ $attempt ]] && describe_run "${@:2}"
    trap 'finish_run $? "${options[@]}"' EXIT
    "$0" "$@" >"$folder/out" 2>"$folder/err" &
  else
    "$0" "$@" &
  fi
  local driver=$!
  trap 'stopped=yes; kill $driver' TERM
  wait $driver
  status=$?
  [[ $stopped ]] && { wait $driver; status=$?; }
  return $status
}
# With the usual buffer, a line over 4 KB would take several writes.
whole_lines() { stdbuf -o 64K grep --text --line-buffered ''; }
describe_run() {
  echo "$attempt@$(date +%s)" >"$SPARK_RUN_FOLDER/name"
  while [[ $1 == --* ]]; do options+=("$1" "$2") && shift 2; done
  # One line has all arguments, so that a flag still shows the next one to be a secret.
  printf '%s\n' "image=$image" "timeout=$timeout" "arguments=$( (($# < 2)) || printf '%q ' "${@:2}")" | redact >"$SPARK_RUN_FOLDER/head"
}
finish_run() {
  trap '' TERM
  # A process that the program has left behind may hold the pipe open.
  timeout 5 tail --pid="$reader" -s 0.02 -f /dev/null
  (($1)) && cat "$SPARK_RUN_FOLDER/message" 2>/dev/null >/dev/termination-log
  [[ $attempt ]] || return
  (($1 == 137)) && grep -qs '^oom_kill [1-9]' /sys/fs/cgroup/memory{.events,/memory.oom_control} && echo reason=OOMKilled >>"$SPARK_RUN_FOLDER/head"
  [[ $stopped ]] && echo reason=Stopped >>"$SPARK_RUN_FOLDER/head"
  JAVA_TOOL_OPTIONS+=' -XX:TieredStopAtLevel=1' SPARK_DRIVER_MEMORY=256m timeout 25 \
    "$0" "${SPARK_HOME:-/opt/spark}/bin/spark-class" sparkconstructs.history.RunRecord "$@" &>/dev/null ||
    echo "The run's outcome and log could not be written beside its event log." >&2
}
