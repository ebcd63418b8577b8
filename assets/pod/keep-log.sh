#!/bin/bash
# Usage: keep_log FOLDER
# Keeps the last 8 MB or more of standard input there, in log.old and log, and the program's last exception in message.
keep_log() {
  cd "$1" && awk '
  { print > "log"; fflush("log") }
  (size += length) > 8e6 { close("log"); system("mv log log.old"); size = 0 }
  /Calling System.exit\(\) with exit code [1-9]/ { isExiting = 1 }
  /^[0-9][0-9][0-9\/-]+[ T][0-9][0-9]:|^[{]"ts":|^spark-constructs usage/ { if (lines) isOpen = 0; next }
  /SparkUserAppException|^Calling System/ { isOpen = 0; next }
  /^Traceback \(most|^Exception in thread "main"/ || isExiting && /^[a-z]+\.[A-Za-z0-9_.$]+(: |$)/ {
    exception = place = ""; lines = isExiting = 0; isOpen = 1
  }
  isOpen && /^ *File "/ && !/\/(pyspark|py4j|python3)|-packages\/|"</ { place = substr($0, 1, 300) }
  /^[^ \t]/ { last = substr($0, 1, 600) }
  isOpen && /^[^ \t]/ && !/^Traceback/ && lines++ < 6 { exception = exception last "\n" }
  END { print (exception ? exception place : last) > "message" }'
}
