#!/bin/sh
# Installs /build/requirements.txt into /packages.
set -eu
# Outside a venv, Ubuntu 22.04's pip builds a pyproject.toml with the system's old setuptools, into an empty UNKNOWN-0.0.0.
python3 -m venv /tmp/pip
/tmp/pip/bin/pip install --no-input --no-cache-dir --target /packages --requirement /build/requirements.txt
sh /build/application/finish-packages.sh
