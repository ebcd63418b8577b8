#!/bin/bash
# Arguments: FOLDER_OF_PEM_FILES TRUST_STORE
# Makes a copy of Java's trust store with these certificates added. It is safe to repeat.
set -e
unset JAVA_TOOL_OPTIONS
java_home=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")}
for store in "$java_home"/{,jre/}lib/security/cacerts; do [ ! -e "$store" ] || cat "$store" >"$2"; done

# keytool imports only the first certificate of a file, so each is split off.
cd "$(mktemp -d)"
awk '/BEGIN CERTIFICATE/ { n++ } n { print > ("private-" n) }' "$1"/*.pem
[ -e private-1 ] || { echo "caCertificate holds no PEM certificate." >&2; exit 1; }
for file in private-*; do
  "$java_home/bin/keytool" -importcert -noprompt -keystore "$2" -storepass changeit -alias "$file" -file "$file"
done
