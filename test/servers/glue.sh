#!/bin/bash
# Moto's mock of Glue on 5555.
. "$(dirname "$0")/common.sh"
case $1 in
  install) python_packages 'moto[glue]==5.2.5' flask flask-cors ;;
  run) "$CACHE/env/bin/moto_server" --host "$ADDRESS" --port 5555 ;;
esac
