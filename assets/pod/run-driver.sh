#!/bin/bash
# Usage: run_driver driver ARGUMENT...
# Runs the image's entry point, and sets `stopped` if the pod was told to stop. When the shell exits, a failure's exception
# becomes the pod's termination message. If `attempt` names the attempt, its outcome and log also go to the history server.
# shellcheck disable=SC2154,SC2034
run_driver() {
  local folder=${TMPDIR:-/tmp}/spark-run-$$
  if (rm -rf "$folder" && mkdir "$folder" && mkfifo "$folder"/{out,err,copy} && tee -p && [[ $(echo a | in_pieces out | whole_lines) ]]) </dev/null &>/dev/null; then
    export SPARK_RUN_FOLDER=$folder
    whole_lines <"$folder/copy" | redact | keep_log "$folder" &
    reader=$!
    # The two streams stay apart in the pod's log. They meet in the copy, where neither may cut a line of the other.
    {
      tee -p >(in_pieces out >&3) <"$folder/out" &
      tee -p >(in_pieces err >&3) <"$folder/err" >&2 &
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
# A pipe keeps a write whole only up to 4,096 bytes, so lines travel in smaller pieces. Each piece starts with the name
# of its stream, "out:" or "err:", and the last piece of a line ends with ASCII's record separator.
in_pieces() {
  stdbuf -oL sed 's/$/\o036/' | stdbuf -oL fold -b -w 4000 | grep --text --line-buffered --with-filename --label="$1" ''
}
whole_lines() {
  LC_ALL=C awk '
  { stream = substr($0, 1, 3); isLast = sub(/\036$/, "\n"); pieces[stream, ++count[stream]] = substr($0, 5) }
  isLast { for (n = 1; n <= count[stream]; n++) printf "%s", pieces[stream, n]; count[stream] = 0 }'
}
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
