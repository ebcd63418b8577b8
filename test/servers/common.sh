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
  # Old Hadoop names a jar that Java has not had since 8.
  local without='<exclusions><exclusion><groupId>jdk.tools</groupId><artifactId>*</artifactId></exclusion></exclusions>'
  {
    echo '<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version><dependencies>'
    printf '%s\n' "$@" | sed -E 's|(.*):(.*):(.*)|<dependency><groupId>\1</groupId><artifactId>\2</artifactId><version>\3</version>'"$without"'</dependency>|'
    echo '</dependencies></project>'
  } >"$CACHE/pom.xml"
  mvn -B -q -f "$CACHE/pom.xml" dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory="$CACHE/partial"
  mv "$CACHE/partial" "$CACHE/jars"
}

# conda_program NAME: conda-forge's package of that name, into $CACHE/env.
conda_program() {
  [ -e "$CACHE/env/conda-meta" ] || micromamba create -q -y -p "$CACHE/env" -c conda-forge "$1"
}

# debian_package NAME: the files of Debian's package of that name, into $CACHE/usr. It starts no service.
debian_package() {
  [ -e "$CACHE/usr" ] || (cd "$CACHE" && apt-get download -qq "$1" && dpkg -x ./*.deb .)
}

# certificate NAME: a key and a certificate that signs itself for a host name or address, as $DATA/tls.key and tls.crt.
certificate() {
  openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext "subjectAltName=$1" \
    -keyout "$DATA/tls.key" -out "$DATA/tls.crt"
}

# python_packages REQUIREMENT...: these from PyPI, into $CACHE/env.
python_packages() {
  [ ! -e "$CACHE/env/installed" ] || return 0
  python3 -m venv "$CACHE/env" && "$CACHE/env/bin/pip" install --quiet "$@" && touch "$CACHE/env/installed"
}

# hadoop_xml KEY=VALUE...: prints these as a Hadoop conf file.
hadoop_xml() {
  echo '<configuration>'
  for setting; do echo "<property><name>${setting%%=*}</name><value>${setting#*=}</value></property>"; done
  echo '</configuration>'
}
