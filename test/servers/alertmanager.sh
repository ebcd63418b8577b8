#!/bin/bash
# Alertmanager on 9093, and on 9095 a webhook that appends each notification to $DATA/received.
. "$(dirname "$0")/common.sh"
case $1 in
  install) debian_package prometheus-alertmanager ;;
  run)
    cat >"$DATA/config.yaml" <<EOF
route: { receiver: nobody, group_by: ['...'], group_wait: 0s, group_interval: 2s, routes: [{ matchers: [team=data], receiver: data }] }
receivers: [{ name: nobody }, { name: data, webhook_configs: [{ url: 'http://$ADDRESS:9095' }] }]
EOF
    touch "$DATA/received"
    node -e 'http.createServer(async (request, response) => {
      fs.appendFileSync(process.argv[1], (await require("stream/consumers").text(request)).trim() + "\n");
      response.end();
    }).listen(9095, process.env.ADDRESS)' "$DATA/received" &
    # Debian's build looks for its templates in a fixed place.
    # shellcheck disable=SC2016
    unshare --mount sh -c 'mount --bind "$0/usr/share" /usr/share && exec "$0/usr/bin/prometheus-alertmanager" "$@"' "$CACHE" \
      --config.file "$DATA/config.yaml" --storage.path "$DATA" --web.listen-address "$ADDRESS:9093" --cluster.listen-address=
    ;;
esac
