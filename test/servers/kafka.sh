#!/bin/bash
# One Kafka broker on 9092, whose topics have two partitions.
. "$(dirname "$0")/common.sh"
case $1 in
  install) maven_jars org.apache.kafka:kafka_2.13:4.4.0 && python_packages kafka-python==3.0.12 ;;
  run)
    printf '%s\n' process.roles=broker,controller node.id=1 controller.listener.names=CONTROLLER \
      "listeners=PLAINTEXT://$ADDRESS:9092,CONTROLLER://127.0.0.1:9093" controller.quorum.voters=1@127.0.0.1:9093 \
      "log.dirs=$DATA/log" num.partitions=2 offsets.topic.replication.factor=1 >"$DATA/server.properties"
    "${JAVA[@]}" kafka.tools.StorageTool format --cluster-id spark-constructs-tests --config "$DATA/server.properties"
    "${JAVA[@]}" kafka.Kafka "$DATA/server.properties"
    ;;
esac
