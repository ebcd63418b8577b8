#!/bin/bash
# A Hive 3.1 metastore on 9083, with its locks. It reaches S3 at $S3_ENDPOINT, with the keys in the AWS_ variables.
. "$(dirname "$0")/common.sh"
case $1 in
  install) maven_jars org.apache.hadoop:hadoop-{common,mapreduce-client-core,aws}:3.3.4 org.apache.hive:hive-standalone-metastore:3.1.3 ;;
  run)
    cd "$DATA" || exit
    hadoop_xml metastore.warehouse.dir="$DATA/warehouse" metastore.schema.verification=false datanucleus.schema.autoCreateAll=true \
      metastore.expression.proxy=org.apache.hadoop.hive.metastore.DefaultPartitionExpressionProxy \
      metastore.task.threads.always=org.apache.hadoop.hive.metastore.events.EventCleanerTask >metastore-site.xml
    hadoop_xml fs.s3a.endpoint="$S3_ENDPOINT" fs.s3a.endpoint.region=us-east-1 fs.s3a.path.style.access=true \
      fs.s3a.aws.credentials.provider=com.amazonaws.auth.EnvironmentVariableCredentialsProvider >core-site.xml
    JAVA[-1]+=:$DATA
    "${JAVA[@]}" "$HERE/Metastore.java"
    ;;
esac
