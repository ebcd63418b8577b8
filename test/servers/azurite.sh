#!/bin/bash
# Azurite's Blob service on 10000, with the account "lake" and the key in $AZURE_KEY.
. "$(dirname "$0")/common.sh"
case $1 in
  install) [ -e "$CACHE/node_modules/.bin/azurite-blob" ] || npm install --prefix "$CACHE" --ignore-scripts --no-audit azurite@3.35.0 ;;
  run)
    AZURITE_ACCOUNTS=lake:$AZURE_KEY "$CACHE/node_modules/.bin/azurite-blob" --blobHost "$ADDRESS" --blobPort 10000 \
      --location "$DATA" --loose --skipApiVersionCheck --disableTelemetry
    ;;
esac
