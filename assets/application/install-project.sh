#!/bin/sh
# Installs the Python project in /build/python-project into /packages, with what its lock file names and no more.
set -eu
cd /build/python-project
export VIRTUAL_ENV=/tmp/project UV_PROJECT_ENVIRONMENT=/tmp/project
# Both tools would otherwise trust only the certificates that they come with.
export SSL_CERT_FILE="${SSL_CERT_FILE:-/etc/ssl/certs/ca-certificates.crt}"
export REQUESTS_CA_BUNDLE="$SSL_CERT_FILE"
python3 -m venv /tmp/tools
python3 -m venv --without-pip "$VIRTUAL_ENV"
pip() { /tmp/tools/bin/pip install --no-input --no-cache-dir "$@"; }
# A private index need not have these.
tool() { pip --quiet "$1" || (unset PIP_INDEX_URL && pip --quiet "$1"); }

mkdir -p /packages
if [ -e poetry.lock ] || { [ ! -e uv.lock ] && grep -q '^\[tool\.poetry' pyproject.toml; }; then
  tool 'poetry>=2,<3'
  /tmp/tools/bin/poetry install --no-interaction --only main --no-root --compile
  grep -q '^package-mode *= *false' pyproject.toml || pip --no-deps --target /packages .
else
  tool 'uv>=0.8,<1'
  [ -e uv.lock ] || /tmp/tools/bin/uv lock --python python3
  /tmp/tools/bin/uv sync --frozen --python python3 --no-default-groups --no-editable --no-install-package pyspark \
    --compile-bytecode --link-mode copy
fi
cp -a "$VIRTUAL_ENV"/lib/python3*/site-packages/. /packages/
sh /build/application/finish-packages.sh
