#!/bin/sh
# Usage: compile.sh FOLDER...
# Compiles the sources beside this script against the jars in these folders, into /out/spark-constructs.jar.
set -eu
cd "$(dirname "$0")"
classpath=$(printf '%s/*:' "$@")
has() { javap -cp "$classpath" "$1" >/dev/null 2>&1; }
rewrite() { find sparkconstructs -name '*.java' -exec sed -i "$1" {} +; }

# The sources use the names of Spark 4.1. Older jars have these four things under other names, or not at all.
has scala.collection.immutable.ArraySeq || rewrite 's/collection\.immutable\.Seq/collection.Seq/'
has org.apache.spark.sql.execution.streaming.checkpointing.CheckpointFileManager || rewrite 's/streaming\.checkpointing/streaming/'
has org.apache.hadoop.fs.s3a.auth.CredentialProviderListFactory || rewrite 's/upload\.key()/upload.getKey()/'
has org.apache.hadoop.fs.s3a.S3AFileSystem || rm -r sparkconstructs/s3

mkdir -p /tmp/classes /out
find sparkconstructs -name '*.java' -exec javac --release 8 -nowarn -proc:none -cp "$classpath" -d /tmp/classes {} +
jar cf /out/spark-constructs.jar -C /tmp/classes .
chmod -R a+rX /out
