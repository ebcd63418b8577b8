export { FastApp } from './cdk8s/fast-app';

export type { CommonProps } from './constructs/common-props';
export { SparkDefaults, type SparkDefaultsProps } from './constructs/defaults';
export { HistoryServer, type HistoryServerProps } from './constructs/history-server';
export { acknowledge } from './constructs/inspection';
export { SparkConnectServer, ThriftServer } from './constructs/session-servers';
export type {
  SessionServer,
  SessionServerProps,
  SparkConnectServerProps,
  ThriftServerProps,
} from './constructs/session-servers';
export { SparkApplication, type SparkApplicationProps } from './constructs/spark-application';
export { type KubeflowOptions, type OperatorOptions, Submitter } from './constructs/submitter';
export { SparkWorkflow, type SparkWorkflowProps, type WorkflowStep } from './constructs/spark-workflow';
export type { Workload } from './constructs/workload';
export type { RunOptions, WorkloadProps } from './constructs/workload-props';

export { SparkInclude, type SparkIncludeProps } from './include/spark-include';

export { Catalog } from './constructs/parts/catalog';
export { Committer, type FileCommitterOptions, type StagingCommitterOptions } from './constructs/parts/committer';
export { Queue } from './constructs/parts/queue';
export { S3Credentials } from './constructs/parts/s3-credentials';
export type { AssumedRoleProps, RoleProps, S3CredentialsProps } from './constructs/parts/s3-credentials';
export { S3Storage, type S3StorageProps } from './constructs/parts/s3-storage';
export { type ApplicationImageProps, SparkImage } from './constructs/parts/spark-image';
export { type StagingOptions, StagingVolume, type StagingVolumeProps } from './constructs/parts/staging-volume';
export { AlluxioStorage, AzureStorage, GcsStorage, HadoopStorage, HdfsStorage } from './constructs/parts/storage';
export { type Storage, SwiftStorage, VolumeStorage } from './constructs/parts/storage';

export type { DeltaProps } from './catalogs/delta';
export type { IcebergProps } from './catalogs/iceberg';
export type { IcebergGlueProps } from './catalogs/iceberg-glue';
export type { IcebergHiveProps } from './catalogs/iceberg-hive';
export type { IcebergJdbcProps } from './catalogs/iceberg-jdbc';
export type { IcebergRestProps } from './catalogs/iceberg-rest';
export type { ApplicationLayer, BaseImages, BuildSettings, RegistryImageProps } from './image/props';
export type { SparkImageContents, SparkImageProps } from './image/props';
export type { AlluxioStorageProps } from './storage/alluxio';
export type { AzureCredentials, AzureStorageProps } from './storage/azure';
export type { GcsStorageProps } from './storage/gcs';
export type { HadoopStorageProps } from './storage/hadoop';
export type { HdfsStorageProps } from './storage/hdfs';
export type { S3SecretKeys } from './storage/s3/credentials';
export type { S3Encryption, S3Feature, S3Throttling } from './storage/s3/props';
export type { SwiftStorageProps } from './storage/swift';
export type { VolumeStorageProps } from './storage/volume';

export { loadSparkConf } from './spark';

export type {
  Conf,
  ConfigMapKey,
  Connector,
  EnvValue,
  Kubernetes,
  Reference,
  SecretKey,
  SecretOrConfigMap,
  Strings,
} from './model';
export type {
  AlertOptions,
  DriverOptions,
  DynamicAllocation,
  ExecutorOptions,
  Mount,
  ParameterOptions,
  PodOptions,
  Resources,
} from './model';
export type { HistoryIngress, HistoryLogin, HistoryRoute, Metastore, NodeScratch, Scratch } from './model';
