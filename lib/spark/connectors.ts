import type { Connector, Runtime, TableFormat } from '../model';
import { formatJar, releaseOf } from './formats';

interface ConnectorFacts {
  /** The schemes that it serves on a runtime. */
  readonly schemes?: (runtime: Runtime) => string[];
  /** Its jars as `group:artifact:version[:classifier]`, each taken without its dependencies. */
  readonly jars?: (runtime: Runtime) => string[];
  /** Those that are taken with their dependencies. */
  readonly packages?: (runtime: Runtime) => string[];
}

/** The AWS SDK bundle that the runtime's S3A was built against, or a newer one where Iceberg's clients need that. */
export function awsBundle(runtime: Runtime, connectors: readonly Connector[] = []): string {
  const { awsSdk, awsSdkVersion, awsSdkForIceberg = awsSdkVersion } = runtime;
  const version = connectors.includes('iceberg-aws') ? awsSdkForIceberg : awsSdkVersion;
  return `${awsSdk === 1 ? 'com.amazonaws:aws-java-sdk-bundle' : 'software.amazon.awssdk:bundle'}:${version}`;
}

/** Spark's own binding to Hadoop's committers, and its checkpoint writer for S3. They are in no Spark archive. */
export function binding({ scala, spark }: Runtime): string {
  return `org.apache.spark:spark-hadoop-cloud_${scala}:${spark}`;
}

const hadoop = (module: string, runtime: Runtime) => `org.apache.hadoop:hadoop-${module}:${runtime.hadoop}`;
const openssl = (runtime: Runtime) => `org.wildfly.openssl:wildfly-openssl:${runtime.wildflyOpenssl}`;

const WASB_JARS = [
  'com.microsoft.azure:azure-storage:7.0.1',
  'org.eclipse.jetty:jetty-util:9.4.57.v20241219',
  'org.eclipse.jetty:jetty-util-ajax:9.4.57.v20241219',
];

function jarsOfFormat(format: TableFormat, runtime: Runtime): string[] {
  const release = releaseOf(format, runtime);
  return release ? [formatJar(format, release, runtime)] : [];
}

/** What Iceberg's own client for a cloud needs. */
function icebergBundle(cloud: 'aws' | 'gcp' | 'azure', runtime: Runtime): string[] {
  return [`org.apache.iceberg:iceberg-${cloud}-bundle:${releaseOf('iceberg', runtime)}`];
}

/** What each connector serves and consists of. */
export const CONNECTORS: Readonly<Record<Connector, ConnectorFacts>> = {
  s3: {
    schemes: () => ['s3a', 's3'],
    jars: (runtime) => [
      binding(runtime),
      hadoop('aws', runtime),
      awsBundle(runtime),
      ...(runtime.analyticsAccelerator
        ? [`software.amazon.s3.analyticsaccelerator:analyticsaccelerator-s3:${runtime.analyticsAccelerator}`]
        : []),
    ],
  },
  gcs: {
    schemes: (runtime) => (runtime.gcs ? ['gs'] : []),
    jars: (runtime) => [
      binding(runtime),
      runtime.gcs === 'hadoop'
        ? hadoop('gcp', runtime)
        : `com.google.cloud.bigdataoss:gcs-connector:${runtime.gcs}:shaded`,
    ],
  },
  azure: {
    schemes: (runtime) => ['abfs', 'abfss', ...(runtime.wasb ? ['wasb', 'wasbs'] : [])],
    jars: (runtime) => [
      binding(runtime),
      hadoop('azure', runtime),
      openssl(runtime),
      ...(runtime.wasb ? WASB_JARS : []),
    ],
  },
  swift: {
    schemes: (runtime) => (runtime.swift ? ['swift'] : []),
    jars: (runtime) => [hadoop('openstack', runtime)],
  },
  alluxio: {
    schemes: () => ['alluxio'],
    jars: () => ['org.alluxio:alluxio-shaded-client:2.9.6'],
  },
  avro: { jars: ({ scala, spark }) => [`org.apache.spark:spark-avro_${scala}:${spark}`] },
  kafka: { packages: ({ scala, spark }) => [`org.apache.spark:spark-sql-kafka-0-10_${scala}:${spark}`] },
  postgresql: { jars: () => ['org.postgresql:postgresql:42.7.15'] },
  iceberg: { jars: (runtime) => jarsOfFormat('iceberg', runtime) },
  // Iceberg's clients are written for SDK 2. Where S3A has that too, they share its bundle, since two copies clash.
  'iceberg-aws': { jars: (runtime) => (runtime.awsSdk === 1 ? icebergBundle('aws', runtime) : []) },
  'iceberg-gcp': { jars: (runtime) => icebergBundle('gcp', runtime) },
  'iceberg-azure': { jars: (runtime) => icebergBundle('azure', runtime) },
  delta: { packages: (runtime) => jarsOfFormat('delta', runtime) },
  comet: {
    jars: ({ comet, minor, scala }) =>
      comet ? [`org.apache.datafusion:comet-spark-spark${minor}_${scala}:${comet}`] : [],
  },
};

/** Every connector's name. */
export const CONNECTOR_NAMES = Object.keys(CONNECTORS) as Connector[];

/** The connector that serves a scheme on a runtime. */
export function connectorFor(scheme: string, runtime: Runtime): Connector | undefined {
  return CONNECTOR_NAMES.find((name) => CONNECTORS[name].schemes?.(runtime).includes(scheme));
}
