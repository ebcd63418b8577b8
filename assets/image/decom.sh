#!/bin/bash
# Spark makes this an executor's preStop hook. SIGPWR has the executor hand over its blocks, and then exit.
executor=$(pgrep --newest --full 'java .*ExecutorBackend') || exit 0
kill -s PWR "$executor"
while kill -0 "$executor" 2>/dev/null; do sleep 1; done
