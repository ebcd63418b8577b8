// What Apache DataFusion Comet reads from conf.

/** Its classes. */
export const COMET = {
  /** The overhead for its library, its threads and what its pool does not count, in mebibytes. */
  leastOverhead: 1024,
  plugin: 'org.apache.spark.CometPlugin',
  shuffleManager: 'org.apache.spark.sql.comet.execution.shuffle.CometShuffleManager',
  /** Gives its own S3 client whatever identity S3A would have. */
  s3Identity: 'org.apache.comet.cloud.s3.HadoopS3ACredentialProviderAdapter',
} as const;

/** Whether it reads Parquet itself, with clients of its own. */
export const COMET_SCAN_KEY = 'spark.comet.scan.enabled';
