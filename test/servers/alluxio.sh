#!/bin/bash
# An Alluxio master and worker. "run embedded" listens on 19998; "run zookeeper" on 18998, with ZooKeeper on 2181.
. "$(dirname "$0")/common.sh"
case $1 in
  install) maven_jars org.alluxio:alluxio-{core-server-master,core-server-worker,underfs-local}:2.9.6 ;;
  run)
    mkdir -p "$DATA"/{journal,ufs,cache,logs,conf,lib,extensions}
    cp "$CACHE"/jars/alluxio-underfs-local-* "$DATA/lib/"
    settings=("home=$DATA" "master.hostname=$ADDRESS" "worker.hostname=$ADDRESS" "master.journal.folder=$DATA/journal"
      "master.mount.table.root.ufs=$DATA/ufs" master.metastore=HEAP master.update.check.enabled=false
      "worker.tieredstore.level0.dirs.path=$DATA/cache" worker.tieredstore.level0.alias=SSD worker.tieredstore.level0.dirs.quota=1GB
      security.authorization.permission.enabled=false security.authentication.type=SIMPLE
      'master.security.impersonation.spark.users=*' "master.bind.host=$ADDRESS" "worker.bind.host=$ADDRESS")
    if [ "$2" = zookeeper ]; then
      "${JAVA[@]}" -Dzookeeper.admin.enableServer=false org.apache.zookeeper.server.ZooKeeperServerMain 2181 "$DATA/zookeeper" &
      settings+=(zookeeper.enabled=true "zookeeper.address=$ADDRESS:2181" master.journal.type=UFS
        master.rpc.port=18998 master.web.port=18999 worker.rpc.port=28999 worker.web.port=28998)
    fi
    for package in java.lang java.nio sun.nio.ch java.util; do JAVA+=(--add-opens "java.base/$package=ALL-UNNAMED"); done
    JAVA+=("${settings[@]/#/-Dalluxio.}")
    "${JAVA[@]}" alluxio.cli.Format master
    "${JAVA[@]}" alluxio.master.AlluxioMaster &
    "${JAVA[@]}" alluxio.worker.AlluxioWorker
    ;;
esac
