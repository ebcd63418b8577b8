// The JVM classes that conf names.

/** Classes of the library's own jar, whose source is in jvm/. */
export const OURS = {
  protocol: 'sparkconstructs.RoutingCommitProtocol',
  streamProtocol: 'sparkconstructs.StreamCommitProtocol',
  rddCommitter: 'sparkconstructs.RddCommitter',
  localCommitters: 'sparkconstructs.LocalCommitterFactory',
  defaultCommitters: 'sparkconstructs.DefaultCommitterFactory',
  checkpoints: 'sparkconstructs.RoutingCheckpointManager',
  missingWarehouse: 'sparkconstructs.MissingWarehouse',
  logFolder: 'sparkconstructs.LogFolder',
  deltaLogStores: 'sparkconstructs.DeltaLogStores',
  exitWithMain: 'sparkconstructs.ExitWithMain',
  recordWhileRunning: 'sparkconstructs.history.RecordWhileRunning',
  runsFilter: 'sparkconstructs.history.RunsFilter',
  usage: 'sparkconstructs.usage.UsagePlugin',
  sqlFile: 'sparkconstructs.sql.SqlFile',
  thriftPassword: 'sparkconstructs.thrift.PasswordCheck',
  cometGuard: 'sparkconstructs.comet.CometGuard',
  jdbcCatalog: 'sparkconstructs.iceberg.JdbcCatalog',
  eventLog: 'sparkconstructs.s3.EventLogFileSystem',
} as const;

/** The package of the classes in spark-hadoop-cloud. */
export const CLOUD = 'org.apache.spark.internal.io.cloud.';

/** Spark's protocol for Hadoop's committers. */
export const BINDING_PROTOCOL = `${CLOUD}PathOutputCommitProtocol`;

/** Passes for Parquet's committer, and hands all on to the store's. */
export const BINDING_COMMITTER = `${CLOUD}BindingParquetOutputCommitter`;

/** Spark's default protocol. */
export const STOCK_PROTOCOL = 'org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol';

/** Hadoop's file system for S3. */
export const S3A_FILE_SYSTEM = 'org.apache.hadoop.fs.s3a.S3AFileSystem';

/** The credentials provider for IRSA, by the generation of the AWS SDK. */
export const IRSA_PROVIDERS = {
  1: 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider',
  2: 'software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider',
};

/** Iceberg's classes. */
export const ICEBERG = {
  extension: 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions',
  catalog: 'org.apache.iceberg.spark.SparkCatalog',
  sessionCatalog: 'org.apache.iceberg.spark.SparkSessionCatalog',
  s3Files: 'org.apache.iceberg.aws.s3.S3FileIO',
  hadoopFiles: 'org.apache.iceberg.hadoop.HadoopFileIO',
} as const;

/** Delta's classes. */
export const DELTA = {
  extension: 'io.delta.sql.DeltaSparkSessionExtension',
  catalog: 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
} as const;
