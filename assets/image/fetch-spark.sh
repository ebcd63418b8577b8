#!/bin/sh
# Usage: fetch-spark.sh VERSION SUFFIX "JAR..." MIRROR...
# Unpacks Spark's archive into /opt/spark, from the first mirror that has it. Each JAR must be in it.
set -eu
version=$1 archive=spark-$1-bin-$2.tgz expected=$3
shift 3
cd /tmp

for mirror; do
  url=$mirror/spark-$version/$archive
  echo "Fetching $url"
  curl -fsSL --retry 3 -o "$archive.sha512" "$url.sha512" && curl -fsSL --retry 3 -o "$archive" "$url" && break
  rm -f "$archive"
done
[ -e "$archive" ] || { echo "No mirror has $archive. Check sparkVersion and sparkMirror." >&2; exit 1; }

# Older releases publish "name: AB CD ..." in blocks, newer ones "abcd  name".
published=$(sed 's/[^ ]*\.tgz:\{0,1\}//' "$archive.sha512" | tr -cd '0-9A-Fa-f' | tr 'A-F' 'a-f')
[ "$(sha512sum "$archive" | cut -d ' ' -f 1)" = "$published" ] || { echo "$archive does not match its checksum." >&2; exit 1; }

mkdir -p /opt/spark
tar -xzf "$archive" -C /opt/spark --strip-components 1 --no-same-owner
rm "$archive" "$archive.sha512"

for jar in $expected; do
  [ -e "/opt/spark/jars/$jar" ] && continue
  echo "$archive has no $jar, so the connectors would not fit it. It has:" >&2
  ls /opt/spark/jars/spark-core_* /opt/spark/jars/hadoop-client-api-* >&2
  exit 1
done
