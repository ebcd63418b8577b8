#!/bin/bash
# Debian's Swift on 8090, and with TLS for its S3 API on 8091, for the user test:tester with the password in $SWIFT_PASSWORD.
# Keystone dropped v2 long ago, so a stand-in on 5001 answers it with tokens from Swift's own tempauth.
. "$(dirname "$0")/common.sh"
case $1 in
  install)
    # The library alone, since the other packages start services.
    dpkg -s python3-swift memcached >/dev/null 2>&1 || apt-get install -y -qq --no-install-recommends python3-swift memcached
    mkdir -p /etc/swift
    [ -e /etc/swift/swift.conf ] || printf '[swift-hash]\nswift_hash_path_suffix = test\n' >/etc/swift/swift.conf
    ;;
  run)
    cd "$DATA" && mkdir -p devices/disk
    section() { printf '[DEFAULT]\nbind_ip = %s\nbind_port = %s\nuser = root\nworkers = 0\nswift_dir = %s\ndevices = %s\nmount_check = false\n' "$@" "$DATA" "$DATA/devices"; }
    # Swift would leave this process group, by which the tests end it.
    serve() { /usr/bin/python3 -c "import os; os.setsid = lambda: 0; from swift.common.wsgi import run_wsgi; run_wsgi('$DATA/${2:-}$1.conf', '$1-server', verbose=True)"; }
    port=6200
    for kind in object container account; do
      /usr/bin/python3 -c "
from swift.common.ring import RingBuilder
ring = RingBuilder(4, 1, 1)
ring.add_dev(dict(id=0, region=1, zone=1, ip='127.0.0.1', port=$port, device='disk', weight=1))
ring.rebalance()
ring.get_ring().save('$kind.ring.gz')"
      { section 127.0.0.1 $port; printf '[pipeline:main]\npipeline = %s-server\n[app:%s-server]\nuse = egg:swift#%s\n' $kind $kind $kind; } >$kind.conf
      serve $kind &
      port=$((port + 1))
    done
    {
      section "$ADDRESS" 8090
      printf '[pipeline:main]\npipeline = cache s3api tempauth bulk slo proxy-server\n'
      printf '[app:proxy-server]\nuse = egg:swift#proxy\naccount_autocreate = true\n'
      for filter in s3api bulk slo; do printf '[filter:%s]\nuse = egg:swift#%s\n' $filter $filter; done
      printf '[filter:cache]\nuse = egg:swift#memcache\nmemcache_servers = 127.0.0.1:11311\n'
      printf '[filter:tempauth]\nuse = egg:swift#tempauth\nuser_test_tester = %s .admin\n' "$SWIFT_PASSWORD"
    } >proxy.conf
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=swift -addext "subjectAltName=DNS:swift.$DOMAIN" -keyout tls.key -out tls.crt
    mkdir tls && sed "s|^bind_port = .*|bind_port = 8091\ncert_file = $DATA/tls.crt\nkey_file = $DATA/tls.key|" proxy.conf >tls/proxy.conf
    serve proxy tls/ &
    memcached -u root -l 127.0.0.1 -p 11311 &
    node "$HERE/keystone.mjs" &
    serve proxy
    ;;
esac
