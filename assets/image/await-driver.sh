#!/bin/bash
# Usage: await-driver.sh COMMAND...
# Runs an executor's command once the driver's port accepts it. Some network plug-ins refuse a new pod until they have
# applied the NetworkPolicy to its address, which takes seconds on a busy node, and Spark gives up at the first refusal.
address=${SPARK_DRIVER_URL##*@}
host=${address%:*} port=${address##*:}

until timeout 2 bash -c ': >"/dev/tcp/$1/$2"' probe "${host//[][]/}" "$port" 2>/dev/null; do
  if ((SECONDS >= 30)); then
    echo "The driver at $address has accepted no connection for $SECONDS seconds." >&2
    break
  fi
  sleep 0.1
done
exec "$@"
