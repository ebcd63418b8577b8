#!/bin/bash
# An OpenID provider on 9444, by https with its own certificate. It also installs oauth2-proxy, for the tests' image.
. "$(dirname "$0")/common.sh"
case $1 in
  install)
    [ -e "$CACHE/node_modules/oidc-provider" ] || npm install --prefix "$CACHE" --ignore-scripts --no-audit oidc-provider@8
    [ -e "$CACHE/oauth2-proxy" ] || GOBIN=$CACHE CGO_ENABLED=0 go install github.com/oauth2-proxy/oauth2-proxy/v7@v7.15.6
    ;;
  run)
    certificate "DNS:oidc.$DOMAIN"
    cp "$HERE/oidc.mjs" "$CACHE" && node "$CACHE/oidc.mjs" "$DATA"
    ;;
esac
