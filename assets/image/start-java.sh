#!/bin/bash
# Usage: start-java.sh COMMAND...
# Runs a java command with the image's class data archive. The JVM maps that only if the class path starts with the very
# jars that it was made from, in their order, which "jars/*" does not promise.
data=/opt/spark/class-data jars=/opt/spark/jars

# Whether an entry of the class path still gives the same classes and files once the image's jars come before it.
can_follow() {
  [[ $1 == "$jars"/slf4j-api-* ]] && return
  compgen -G "$1" >/dev/null || return 0
  [ -d "$1" ] && ! find -H "$1" -mindepth 1 -maxdepth 1 -printf '%f\n' | grep -qxFf "$data/top-level-names"
}

for ((at = 1; at < $#; at++)); do [ "${!at}" != -cp ] || break; done
given=${*:at+1:1}
[[ :$given: == *":$jars/*:"* && -s $data/class-path ]] || exec "$@"

# Spark's start calls thousands of methods just often enough to have them compiled, and then never again. What a task
# does for each row still passes these higher thresholds at once. An option of the user's comes later, and wins.
java=("${@:1:at-1}" -XX:+IgnoreUnrecognizedVMOptions -XX:CompileThresholdScaling=5)

IFS=: read -ra before <<<"${given%%"$jars/*"*}"
for entry in "${before[@]}"; do
  if ! can_follow "$entry"; then
    echo "The JVM starts without the class data archive, since $entry must come before Spark's jars." >&2
    exec "${java[@]}" "${@:at}"
  fi
done

[ ! -e "$data/classes.jsa" ] || java+=("-XX:SharedArchiveFile=$data/classes.jsa")
exec "${java[@]}" -cp "$(<"$data/class-path"):$given" "${@:at+2}"
