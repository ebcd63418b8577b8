# Each script here is called with "install", which needs the network, and then with "run", bound to $ADDRESS.
# shellcheck shell=bash disable=SC2034
set -euo pipefail
HERE=$(dirname "$(readlink -f "$0")")
CACHE=${TMPDIR:-/tmp}/spark-constructs-servers/$(basename "$0" .sh)
DATA=$CACHE/data-${2:-main}
JAVA=(java -XX:TieredStopAtLevel=1 -Xmx512m -cp "$CACHE/jars/*")
mkdir -p "$CACHE"
[ "$1" != run ] || { rm -rf "$DATA" && mkdir -p "$DATA"; }

# maven_jars GROUP:ARTIFACT:VERSION...: these and their dependencies, into $CACHE/jars.
maven_jars() {
  [ ! -e "$CACHE/jars" ] || return 0
  {
    echo '<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version><dependencies>'
    printf '%s\n' "$@" | sed -E 's|(.*):(.*):(.*)|<dependency><groupId>\1</groupId><artifactId>\2</artifactId><version>\3</version></dependency>|'
    echo '</dependencies></project>'
  } >"$CACHE/pom.xml"
  mvn -B -q -f "$CACHE/pom.xml" dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory="$CACHE/partial"
  mv "$CACHE/partial" "$CACHE/jars"
}
