export type { Conf, EnvValue } from './core/contribution';
export type { Connector } from './core/connectors';
export { acknowledge } from './core/inspection';
export type { ConfigMapKey, SecretKey } from './core/references';

export type { BaseImages, RegistryImageProps, SparkImageProps } from './image/props';
export { type ApplicationImageProps, SparkImage } from './image/spark-image';

export { AlluxioStorage, type AlluxioStorageProps } from './storage/alluxio';
export { type AzureCredentials, AzureStorage, type AzureStorageProps } from './storage/azure';
export { Committer, type FileCommitterOptions, type StagingCommitterOptions } from './storage/committer';
export { GcsStorage, type GcsStorageProps } from './storage/gcs';
export { HadoopStorage, type HadoopStorageProps } from './storage/hadoop';
export { HdfsStorage, type HdfsStorageProps } from './storage/hdfs';
export { S3Storage } from './storage/s3';
export { S3Credentials, type S3CredentialsProps } from './storage/s3-credentials';
export type { S3StorageProps } from './storage/s3-props';
export { StagingVolume, type StagingVolumeProps } from './storage/staging-volume';
export type { Storage } from './storage/storage';
export { SwiftStorage, type SwiftStorageProps } from './storage/swift';
export { VolumeStorage, type VolumeStorageProps } from './storage/volume';

export { SparkDefaults, type SparkDefaultsProps } from './workloads/defaults';
export { HistoryServer, type HistoryServerProps } from './workloads/history-server';
export { loadSparkConf } from './workloads/properties';
export type { DriverOptions, ExecutorOptions, PodOptions } from './workloads/props';
export { type SessionServerProps, SparkConnectServer, ThriftServer } from './workloads/session-servers';
export { SparkApplication, type SparkApplicationProps } from './workloads/spark-application';
export { Submitter } from './workloads/submitter';

export { FastApp } from './core/fast-app';
