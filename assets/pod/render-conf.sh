#!/bin/bash
# Arguments: TEMPLATE RESULT NAME...
# Fills in ${NAME} for these names only, so that any other $NAME stays. Each value is escaped for a properties file.
set -eu
umask 077
exec <"$1" >"$2"
shift 2
for name; do
  value=${!name}
  value=${value//'\'/'\\'}
  value=${value//$'\n'/'\n'}
  export "$name=${value//$'\r'/'\r'}"
done
if command -v envsubst >/dev/null; then exec envsubst "$(printf '$%s ' "$@")"; fi

# The same in bash. It walks from one placeholder to the next, so that no value is searched for more of them.
rest=$(cat -)
while [[ $rest == *'${'* ]]; do
  printf %s "${rest%%'${'*}"
  rest=${rest#*'${'}
  filling='${'
  for name; do
    if [[ $rest == "$name}"* ]]; then filling=${!name} rest=${rest#"$name}"}; break; fi
  done
  printf %s "$filling"
done
printf '%s\n' "$rest"
