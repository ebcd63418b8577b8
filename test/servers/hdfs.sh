#!/bin/bash
# A name node on 8020, and one data node. Only the user "etl" may write.
. "$(dirname "$0")/common.sh"
case $1 in
  install) maven_jars org.apache.hadoop:hadoop-{hdfs,hdfs-client,common}:3.4.2 ;;
  run)
    hadoop_xml "fs.defaultFS=hdfs://$ADDRESS:8020" "hadoop.tmp.dir=$DATA" dfs.replication=1 \
      "dfs.namenode.http-address=$ADDRESS:9870" dfs.namenode.datanode.registration.ip-hostname-check=false \
      "dfs.datanode.hostname=$ADDRESS" "dfs.datanode.address=$ADDRESS:9866" "dfs.datanode.ipc.address=$ADDRESS:9867" \
      "dfs.datanode.http.address=$ADDRESS:9864" >"$DATA/hdfs-site.xml"
    printf 'log4j.rootLogger=WARN,out\nlog4j.appender.out=org.apache.log4j.ConsoleAppender\nlog4j.appender.out.layout=org.apache.log4j.SimpleLayout\n' >"$DATA/log4j.properties"
    # Their web servers insist on these folders, which only the full distribution has.
    mkdir -p "$DATA"/webapps/{hdfs,datanode,static}
    JAVA[-1]+=:$DATA
    export HADOOP_USER_NAME=etl
    "${JAVA[@]}" org.apache.hadoop.hdfs.server.namenode.NameNode -format -force
    "${JAVA[@]}" org.apache.hadoop.hdfs.server.namenode.NameNode &
    "${JAVA[@]}" org.apache.hadoop.hdfs.server.datanode.DataNode
    ;;
esac
