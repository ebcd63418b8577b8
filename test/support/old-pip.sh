#!/bin/sh
# Gives a Debian image the pip and setuptools of Ubuntu 22.04, for the system's Python and for each new venv.
set -eu
apt-get update -qq && apt-get install -y -qq --no-install-recommends python3-pip python3-venv >/dev/null
rm /usr/share/python-wheels/pip-* /usr/share/python-wheels/setuptools-*
python3 -m pip download --quiet --dest /usr/share/python-wheels pip==22.0.2 setuptools==59.6.0
cd /usr/lib/python3/dist-packages
rm -rf pip pip-* setuptools setuptools-* pkg_resources _distutils_hack
for wheel in /usr/share/python-wheels/pip-* /usr/share/python-wheels/setuptools-*; do python3 -m zipfile -e "$wheel" .; done

# The fault must show outside a venv, or the image proves nothing.
mkdir /tmp/project && cd /tmp/project
printf '[build-system]\nrequires = ["setuptools"]\nbuild-backend = "setuptools.build_meta"\n[project]\nname = "a"\nversion = "1"\n' >pyproject.toml
python3 -m pip install --target /tmp/packages . | grep UNKNOWN-0.0.0
