#!/bin/bash
# PostgreSQL on 5432, for the user "iceberg" with the password in $DATABASE_PASSWORD.
. "$(dirname "$0")/common.sh"
case $1 in
  install) conda_program postgresql ;;
  run)
    cd "$DATA" && printf '%s' "$DATABASE_PASSWORD" >password && chown -R nobody .
    # It refuses to run as root.
    as_nobody() { setpriv --reuid nobody --regid nogroup --clear-groups "$CACHE/env/bin/$1" "${@:2}"; }
    as_nobody initdb --pgdata db --username iceberg --pwfile password --auth scram-sha-256
    echo 'host all all all scram-sha-256' >>db/pg_hba.conf
    as_nobody postgres -D db -h "$ADDRESS" -k "$DATA"
    ;;
esac
