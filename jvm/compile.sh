#!/bin/sh
# Usage: compile.sh JAR FOLDER...
# Compiles the sources beside this script against the jars in these folders. An image's build runs it, since Spark's
# internal classes differ from release to release.
set -eu
jar=$1
shift
classpath=$(printf '%s/*:' "$@")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cp -r "$(dirname "$0")/src" "$work"
cd "$work/src/main/java/sparkconstructs"
has() { javap -cp "$classpath" "$1" 2>/dev/null | grep -q "${2:-.}"; }
rewrite() { find . -name '*.java' -exec sed -i "$1" {} +; }

# An image goes without the classes for a library that it lacks.
has org.apache.hadoop.fs.s3a.S3AFileSystem || rm -r s3 delta/S3LogStore.java
has io.delta.storage.S3SingleDriverLogStore || rm -r delta
has org.apache.iceberg.util.EnvironmentUtil || rm -r iceberg
has org.apache.hive.service.auth.PasswdAuthenticationProvider || rm -r thrift
has 'org.apache.comet.rules.CometScanRule$' SKIP_COMET_SCAN_TAG || rm -r comet

# The sources are written for Spark 4.1 and Hadoop 3.4.2. Older jars have these things in another form.
# Each test reads a class of Spark or Hadoop, since any connector's jar may bundle another release of what those use.
has org.apache.spark.sql.Row immutable.Seq || rewrite 's/collection\.immutable\.Seq/collection.Seq/'
has org.apache.spark.sql.execution.streaming.checkpointing.CheckpointFileManager || rewrite 's/streaming\.checkpointing/streaming/'
has org.apache.spark.ui.HttpSecurityFilter jakarta.servlet || rewrite 's/jakarta\.servlet/javax.servlet/'
has org.apache.hadoop.fs.MultipartUploader 'int, boolean' || rewrite 's/number, isLast, store/number, store/'
has org.apache.hadoop.fs.s3a.impl.PutObjectOptions defaultOptions || rewrite 's/Options.defaultOptions/Options.keepingDirs/'
if has org.apache.hadoop.fs.s3a.S3AFileSystem getAmazonS3ClientForTesting; then
  cp "$work/src/sdk1/Requests.java" s3/
  if has org.apache.hadoop.fs.s3a.impl.PutObjectOptions; then
    rewrite 's/removeKeys(objects, false, null)/removeKeys(objects, false)/; s/PutObjectRequest(key, content)/PutObjectRequest(key, content, null)/'
  fi
fi

cp -r "$work/src/main/resources" "$work/classes"
find . -name '*.java' -exec javac --release 8 -nowarn -proc:none -cp "$classpath" -d "$work/classes" {} +
mkdir -p "$(dirname "$jar")"
jar cf "$jar" -C "$work/classes" .
chmod a+rX "$jar" "$(dirname "$jar")"
