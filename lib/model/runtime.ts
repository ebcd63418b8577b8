// What can differ between Spark releases. spark/versions.ts has the values.

/** The jars that let Spark reach one kind of store or server, or read one format. */
export type Connector =
  | 's3'
  | 'gcs'
  | 'azure'
  | 'swift'
  | 'alluxio'
  | 'avro'
  | 'kafka'
  | 'postgresql'
  | 'iceberg'
  | 'iceberg-aws'
  | 'iceberg-gcp'
  | 'iceberg-azure'
  | 'delta'
  | 'comet';

/** The table formats. Each is a connector with releases of its own. */
export type TableFormat = Extract<Connector, 'iceberg' | 'delta'>;

/** What a Spark minor version is made of and can do. */
export interface SparkMinor {
  readonly scala: string;
  /** The Scala releases that it has an archive for. */
  readonly scalas: readonly string[];
  /** The Java releases that it runs on. */
  readonly javas: readonly number[];
  /** The one that images get. */
  readonly java: number;
  /** The Ubuntu release whose Python it runs on. */
  readonly ubuntu: string;
  /** The Hadoop in its archive. */
  readonly hadoop: string;
  readonly archiveSuffix: string;
  /** The generation of Log4j that it logs with. */
  readonly log4j: 1 | 2;
  /** Dynamic allocation tracks shuffle files unless told not to. */
  readonly tracksShuffle: boolean;
  /** The Spark Connect server is in the archive. */
  readonly bundlesConnect: boolean;
  /** Spark turns the magic committer on when it finds the binding classes. */
  readonly bindsMagicItself: boolean;
  /** `AbortableStreamBasedCheckpointFileManager` exists. */
  readonly abortableCheckpoints: boolean;
  /** Executors start through `KubernetesExecutorBackend`, which takes the pod's name. */
  readonly podBackend: boolean;
  /** `spark.kubernetes.driver.master` may be `local`, so that the driver runs the tasks itself. */
  readonly localDriver: boolean;
  /** A plain Python UDF goes through Arrow unless told not to. */
  readonly arrowUdfs: boolean;
  /** What `PathOutputCommitProtocol` makes of a dynamic overwrite under the file and manifest committers. */
  readonly bindingOverwrite: 'refuses' | 'keeps old rows' | 'right';
  /** It can run on a cluster with IPv6 only. */
  readonly ipv6: boolean;
  /** A key has the driver go by its bare pod address, which Spark then refuses if it is IPv6. */
  readonly podAddressKey: boolean;
  /** Its Kubernetes client deletes by label in one request, where older ones list and then delete each. */
  readonly deletesCollections: boolean;
  /** The driver exits once it has lost too many executors. */
  readonly countsLostExecutors: boolean;
  /** It sets an executor's grace period from conf, whatever the pod template says. */
  readonly resetsGracePeriod: boolean;
  /** The history server can keep its index in RocksDB. LevelDB, the other choice, has no library for Arm. */
  readonly rocksDbIndex: boolean;
  /** The Connect server can ask its clients for a token. */
  readonly connectToken: boolean;
  /** It fills in `${env:NAME}` in a catalog's options. */
  readonly catalogVariables: boolean;
  /** spark-submit can be told to exit once the program's main method has ended. */
  readonly exitsWithMain: boolean;
  /** The release of Comet that an image gets. */
  readonly comet?: string;
  /** Every write through the manifest committer fails. */
  readonly manifestFails: boolean;
}

/** What a Hadoop release is made of and can do. */
export interface HadoopRelease {
  readonly awsSdk: 1 | 2;
  readonly awsSdkVersion: string;
  /** A newer SDK that S3A also runs on, where its own is too old for Iceberg's clients. */
  readonly awsSdkForIceberg?: string;
  readonly analyticsAccelerator?: string;
  /** S3A reads through that accelerator unless told otherwise. */
  readonly analyticsByDefault?: boolean;
  readonly wildflyOpenssl: string;
  /** S3A can make the SDK's `ContainerCredentialsProvider`, which takes a `create()` method. */
  readonly containerProvider: boolean;
  /** S3A finds a region's endpoint by itself. */
  readonly regionSelectsEndpoint: boolean;
  /** What S3A's key for the STS endpoint can hold. The last two are always https. */
  readonly stsEndpoint: 'url' | 'host and port' | 'host';
  /** The SDK reads `AWS_ENDPOINT_URL_STS`. */
  readonly stsVariable: boolean;
  /** S3A's `AbstractFileSystem` takes other schemes than `s3a`. */
  readonly s3aAnyScheme: boolean;
  /** `fs.s3a.encryption.*` is read, and not only `fs.s3a.server-side-encryption*`. */
  readonly s3EncryptionKeys: boolean;
  /** The magic committer keeps each job's files apart, so that jobs can write to one table at once. */
  readonly magicIsolatesJobs: boolean;
  /** S3A sends conditional PUTs. */
  readonly conditionalCreate: boolean;
  readonly manifestCommitter: boolean;
  /** The version of Google's connector, or `hadoop` where Hadoop has its own. */
  readonly gcs?: string;
  readonly swift: boolean;
  readonly wasb: boolean;
  readonly azureWorkloadIdentity: boolean;
}

/** One Spark release with its Hadoop. */
export interface Runtime extends SparkMinor, HadoopRelease {
  /** As `4.1.4`. */
  readonly spark: string;
  /** As `4.1`. */
  readonly minor: string;
  /** The releases of table formats that an image's props name. */
  readonly formats?: Readonly<Partial<Record<TableFormat, string>>>;
}

/** What an image must hold. */
export interface Needs {
  readonly connectors: readonly Connector[];
  /** The user's own Maven coordinates. */
  readonly packages: readonly string[];
  readonly python: boolean;
}
