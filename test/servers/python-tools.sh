#!/bin/bash
# No server: what makes the wheels and the lock files of matrix/private-packages.
. "$(dirname "$0")/common.sh"
python_packages 'uv>=0.8,<1' 'poetry>=2,<3'
