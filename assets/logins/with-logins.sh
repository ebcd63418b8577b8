#!/bin/bash
# Usage: with-logins.sh HOST=VARIABLE... -- COMMAND...
# Runs a command with each build secret in its variable, and each host's login where curl, git, pip and Maven look.
set -eu
for secret in /run/secrets/*; do
  [[ ! -f $secret || ! ${secret##*/} =~ ^[A-Za-z_][A-Za-z0-9_]*$ ]] || export "${secret##*/}=$(<"$secret")"
done

# Older readers know no quotes, so those are only for text that needs them.
quoted() {
  local text=${1//\\/\\\\}
  if [[ $1 =~ [[:space:]\"\\#] ]]; then printf '"%s"' "${text//\"/\\\"}"; else printf %s "$1"; fi
}

export XDG_CONFIG_HOME=${XDG_CONFIG_HOME:-$HOME/.config} XDG_CACHE_HOME=/tmp/cache
# In memory, so that no layer holds it, not even one of a builder's cache.
HOME=$(mktemp -d -p /dev/shm)
while [ "$1" != -- ]; do
  pair=$1 && shift
  name=${pair#*=}
  login=${!name}
  export "${name}_USER=${login%%:*}" "${name}_PASSWORD=${login#*:}"
  printf 'machine %s login %s password %s\n' "${pair%=*}" "$(quoted "${login%%:*}")" "$(quoted "${login#*:}")" >>"$HOME/.netrc"
done
export HOME
exec "${@:2}"
