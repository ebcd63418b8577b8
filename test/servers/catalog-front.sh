#!/bin/bash
# The site's catalog as Polaris and S3 Tables serve it on 8192, and its store as a table bucket on 8193.
. "$(dirname "$0")/common.sh"
[ "$1" = install ] || node "$HERE/catalog-front.mjs"
