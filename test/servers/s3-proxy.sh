#!/bin/bash
# The S3 store at $UPSTREAM behind a proxy on 8334 that can be slow, refuse requests, or be away.
. "$(dirname "$0")/common.sh"
[ "$1" != run ] || node "$HERE/s3-proxy.mjs"
