#!/bin/bash
# For a job with a schedule or on demand, in place of run-once.sh.
if [[ ${1:-} == driver ]]; then
  unset BASH_ENV
  run_driver "$@"
  exit
fi
