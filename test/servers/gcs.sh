#!/bin/bash
# fake-gcs-server with the bucket "lake" on 4443, and a stand-in for Google's token service on 4444.
# On 443 it answers under Google's own name, for a connector that takes no other.
. "$(dirname "$0")/common.sh"
case $1 in
  install) [ -e "$CACHE/fake-gcs-server" ] || GOBIN=$CACHE CGO_ENABLED=0 go install github.com/fsouza/fake-gcs-server@v1.52.2 ;;
  run)
    mkdir -p "$DATA/lake"
    node -e "require('http').createServer((request, response) => request.resume().on('end', () =>
      response.setHeader('content-type', 'application/json').end('{\"access_token\":\"test\",\"expires_in\":3600}'))).listen(4444, '$ADDRESS')" &
    openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=gcs -addext subjectAltName=DNS:storage.googleapis.com \
      -keyout "$DATA.key" -out "$DATA.crt"
    node "$HERE/gcs-front.mjs" "$DATA.key" "$DATA.crt" &
    "$CACHE/fake-gcs-server" -scheme http -host "$ADDRESS" -port 4443 -backend memory -data "$DATA" \
      -external-url "http://gcs.$DOMAIN:4443" -public-host "gcs.$DOMAIN:4443"
    ;;
esac
