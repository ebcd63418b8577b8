#!/bin/sh
# Usage: fetch-spark.sh VERSION SUFFIX "JAR..." CHECKSUM "SOURCE..." MIRROR...
# Unpacks Spark's archive into /opt/spark, from the first mirror that has it. Each JAR must be in it. With an empty
# CHECKSUM, it is held to the one that the first SOURCE publishes.
set -eu
version=$1 archive=spark-$1-bin-$2.tgz expected=$3 pinned=$4 sources=$5
shift 5
cd /tmp

# fetch FILE FOLDER...
fetch() {
  file=$1
  shift
  for folder; do
    echo "Fetching $folder/spark-$version/$file"
    curl -fsSL --netrc-optional --connect-timeout 20 --retry 3 -o "$file" "$folder/spark-$version/$file" && return 0
  done
  return 1
}

# shellcheck disable=SC2086
[ "$pinned" ] || fetch "$archive.sha512" $sources ||
  { echo "Found no checksum for $archive. Check sparkVersion, or give its SHA-512 in sparkChecksum." >&2; exit 1; }
fetch "$archive" "$@" || { echo "No mirror has $archive. Check sparkVersion and sparkMirror." >&2; exit 1; }

# Older releases publish "name: AB CD ..." in blocks, newer ones "abcd  name".
wanted=${pinned:-$(sed 's/[^ ]*\.tgz:\{0,1\}//' "$archive.sha512" | tr -cd '0-9A-Fa-f' | tr 'A-F' 'a-f')}
found=$(sha512sum "$archive" | cut -d ' ' -f 1)
[ "$found" = "$wanted" ] || { echo "$archive does not match its checksum${pinned:+ in sparkChecksum}. It has $found." >&2; exit 1; }

mkdir -p /opt/spark
tar -xzf "$archive" -C /opt/spark --strip-components 1 --no-same-owner
# The shuffle service for YARN's node managers.
rm -rf /opt/spark/yarn
rm -f "$archive" "$archive.sha512"
mkdir /opt/spark/class-data && ls /opt/spark/jars >/opt/spark/class-data/spark-jars

for jar in $expected; do
  [ -e "/opt/spark/jars/$jar" ] && continue
  echo "$archive has no $jar, so the connectors would not fit it. It has:" >&2
  ls /opt/spark/jars/spark-core_* /opt/spark/jars/hadoop-client-api-* >&2
  exit 1
done
