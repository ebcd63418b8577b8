#!/bin/sh
# Usage: fetch-spark.sh VERSION SUFFIX "JAR..." CHECKSUM MIRROR...
# Unpacks Spark's archive into /opt/spark, from the first mirror that has it. Each JAR must be in it. With an empty
# CHECKSUM, it is held to the one that the mirror publishes.
set -eu
version=$1 archive=spark-$1-bin-$2.tgz expected=$3 pinned=$4
shift 4
cd /tmp
download() { curl -fsSL --netrc-optional --retry 3 -o "$1" "$2"; }

for mirror; do
  url=$mirror/spark-$version/$archive
  echo "Fetching $url"
  { [ "$pinned" ] || download "$archive.sha512" "$url.sha512"; } && download "$archive" "$url" && break
  rm -f "$archive"
done
[ -e "$archive" ] || { echo "No mirror has $archive. Check sparkVersion and sparkMirror." >&2; exit 1; }

# Older releases publish "name: AB CD ..." in blocks, newer ones "abcd  name".
wanted=${pinned:-$(sed 's/[^ ]*\.tgz:\{0,1\}//' "$archive.sha512" | tr -cd '0-9A-Fa-f' | tr 'A-F' 'a-f')}
found=$(sha512sum "$archive" | cut -d ' ' -f 1)
[ "$found" = "$wanted" ] || { echo "$archive does not match its checksum${pinned:+ in sparkChecksum}. It has $found." >&2; exit 1; }

mkdir -p /opt/spark
tar -xzf "$archive" -C /opt/spark --strip-components 1 --no-same-owner
rm -f "$archive" "$archive.sha512"
mkdir /opt/spark/class-data && ls /opt/spark/jars >/opt/spark/class-data/spark-jars

for jar in $expected; do
  [ -e "/opt/spark/jars/$jar" ] && continue
  echo "$archive has no $jar, so the connectors would not fit it. It has:" >&2
  ls /opt/spark/jars/spark-core_* /opt/spark/jars/hadoop-client-api-* >&2
  exit 1
done
