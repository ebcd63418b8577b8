// Raw values for random programs. The first three of each list are harmless.
const CLOUD = 'org.apache.spark.internal.io.cloud.';
const entries = (text) =>
  text
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(/=(.*)/, 2));

export const SPARK_CONF = entries(`
  spark.sql.shuffle.partitions=64
  spark.acme.mode=$(HOME)
  spark.ui.port=4050
  spark.exectuor.memory=1g
  spark.kubernetes.driver.labels.team=a
  spark.kubernetes.driver.label.team=a
  executor.cores=2
  acme.mode=1
  fs.s3a.endpoint=x
  spark.fs.s3a.endpoint=x
  spark.yarn.queue=a
  spark.sql.fromJsonForceNullableSchema=false
  spark.executor.memory=4Gi
  spark.executor.memory=2g
  spark.driver.memory=256m
  spark.sql.adaptive.enabled=yes
  spark.network.timeout=2 minutes
  spark.memory.fraction=most
  spark.master=yarn
  spark.kubernetes.namespace=other
  spark.kubernetes.container.image=x
  spark.kubernetes.driver.podTemplateFile=x
  spark.driver.host=x
  spark.sql.catalog.db.password=x
  spark.sql.catalog.db.uri=http://127.0.0.1:8181
  spark.kubernetes.executor.request.cores=two
  spark.task.cpus=4
  spark.memory.offHeap.enabled=true
  spark.executor.heartbeatInterval=5m
  spark.driver.extraJavaOptions=-Xmx2g
  spark.executor.extraJavaOptions=-Dspark.a=b
  spark.executor.resource.gpu.amount=1
  spark.dynamicAllocation.enabled=true
  spark.dynamicAllocation.shuffleTracking.enabled=false
  spark.shuffle.service.enabled=true
  spark.jars.packages=org.apache.hadoop:hadoop-azure:3.3.6,com.amazonaws:aws-java-sdk-bundle:1.0.0
  spark.jars=/opt/a.jar, gs://a/spark-hadoop-cloud_2.12-3.5.1.jar
  spark.eventLog.enabled=true
  spark.eventLog.dir=s3a://lake
  spark.history.ui.port=8080
  spark.sql.sources.partitionOverwriteMode=DYNAMIC
  spark.sql.sources.commitProtocolClass=${CLOUD}PathOutputCommitProtocol
  spark.sql.sources.commitProtocolClass=org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol
  spark.sql.parquet.output.committer.class=${CLOUD}BindingParquetOutputCommitter
  spark.executorEnv.JAVA_TOOL_OPTIONS=-Da=b
  spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.mount.path=/data
  spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.options.claimName=OnDemand
`);

export const HADOOP_CONF = entries(`
  fs.s3a.fast.upload.buffer=bytebuffer
  fs.s3a.bucket.my.lake.connection.maximum=200
  acme.note=\${env.NONE}
  fs.s3a.path.style.acess=true
  fs.s3a.bucket.lake.endpiont=a
  fs.s3a.path.style.access=yes
  spark.hadoop.x=1
  spark.executor.cores=1
  fs.s3a.create.conditional.enabled=false
  fs.s3a.committer.name=directory
  fs.s3a.committer.name=magic
  fs.s3a.committer.name=magick
  fs.s3a.bucket.lake.committer.name=partitioned
  fs.s3a.committer.magic.enabled=false
  fs.defaultFS=hdfs://nn:8020
  fs.s3.impl=com.example.S3
  fs.gs.project.id=p
  fs.s3a.secret.key=x
  fs.s3a.secret.key=\${env.KEY}
  fs.s3a.access.key=\${env:KEY}
  fs.s3a.encryption.algorithm=SSE-C
  fs.s3a.encryption.key=x
  fs.s3a.endpoint=minio:9000
  fs.s3a.endpoint.region=b
  fs.s3a.assumed.role.sts.endpoint=sts.example.com
  fs.s3a.aws.credentials.provider=com.amazonaws.auth.WebIdentityTokenCredentialsProvider
  fs.s3a.aws.credentials.provider=software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider
  alluxio.zookeeper.enabled=true
  hive.metastore.warehouse.dir=s3a://lake/hive
  mapreduce.fileoutputcommitter.algorithm.version=2
`);

export const TEMPLATES = [
  { runtimeClassName: 'gvisor' },
  { containers: [{ env: [{ name: 'A', value: 'b' }] }, { name: 'proxy', image: 'proxy' }] },
  { volumes: [{ name: 'a', emptyDir: {} }], containers: [{ volumeMounts: [{ name: 'a', mountPath: '/a' }] }] },
  { env: [], nodeSelecter: {}, workloadRef: {} },
  { securityContext: { readOnlyRootFilesystem: true }, volumes: [{ emptyDir: {} }] },
  { containers: [{ env: [{ value: 1 }], resources: { requests: { memory: '2Gi' } } }] },
  { containers: [{ volumeMounts: [{ name: 'none', mountPath: '/a' }], securityContext: { fsGroup: 1 } }] },
].map((spec) => ({ spec }));
