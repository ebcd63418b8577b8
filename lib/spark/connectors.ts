import type { Connector, Runtime, TableFormat } from '../model';
import { FORMAT_NAMES, formatJar, newestLineFor, releaseOf } from './formats';
import { isBefore, ICEBERG_WITH_NEWER_SDK, OLDEST_COMET, runtimeOf, SPARK_LINES } from './versions';

interface ConnectorFacts {
  /** Why a runtime cannot have it, and what to do. `built` says that the library would have to find its jars. */
  readonly obstacle?: (runtime: Runtime, built: boolean) => Obstacle | undefined;
  /** The schemes that it serves on a runtime. */
  readonly schemes?: (runtime: Runtime) => string[];
  /** Its jars as `group:artifact:version[:classifier]`, each taken without its dependencies. */
  readonly jars?: (runtime: Runtime) => string[];
  /** Those that are taken with their dependencies. */
  readonly packages?: (runtime: Runtime) => string[];
}

type Obstacle = { readonly reason: string; readonly instead: string };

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

function noRelease(format: TableFormat, runtime: Runtime): Obstacle | undefined {
  if (releaseOf(format, runtime)) return undefined;
  const reason = `No release of ${FORMAT_NAMES[format]} is known for Spark ${runtime.line}`;
  return {
    reason,
    instead: `Use Spark ${newestLineFor(format)}. Once there is a release, name it in the image's ${format}Version`,
  };
}

function sdkTooOld(runtime: Runtime, built: boolean): Obstacle | undefined {
  const release = runtime.formats?.iceberg;
  if (!built || runtime.awsSdk === 1 || !release || isBefore(release, ICEBERG_WITH_NEWER_SDK)) return undefined;
  const reason = `Glue and vended credentials in Iceberg ${release} need a newer AWS SDK than S3A in Hadoop ${runtime.hadoop} has`;
  return { reason, instead: `Use an Iceberg before ${ICEBERG_WITH_NEWER_SDK}` };
}

function noSwift({ swift, hadoop, spark }: Runtime): Obstacle | undefined {
  if (swift) return undefined;
  return {
    reason: `Hadoop ${hadoop}, which Spark ${spark} has, ships no such connector`,
    instead:
      'Leave it out. Spark 4 reaches Swift through its S3 API: new S3Storage({ endpoint, eventuallyConsistent: true })',
  };
}

function noComet({ comet, line }: Runtime, built: boolean): Obstacle | undefined {
  if (comet && isBefore(comet, OLDEST_COMET))
    return { reason: `Comet ${comet} cannot take a store's identity`, instead: `Use Comet ${OLDEST_COMET} or later` };
  if (comet || !built) return undefined;
  const lines = SPARK_LINES.filter((other) => runtimeOf(other)?.comet).join(' or ');
  return {
    reason: `No release of Comet is known to run on Spark ${line} with this library's stores`,
    instead: `Use Spark ${lines}, or name a release for this Spark in the image's cometVersion`,
  };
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
    obstacle: noSwift,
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
  iceberg: {
    obstacle: (runtime) => noRelease('iceberg', runtime),
    jars: (runtime) => jarsOfFormat('iceberg', runtime),
  },
  // Iceberg's clients are written for SDK 2. Where S3A has that too, they share its bundle, since two copies clash.
  'iceberg-aws': {
    obstacle: sdkTooOld,
    jars: (runtime) => (runtime.awsSdk === 1 ? icebergBundle('aws', runtime) : []),
  },
  'iceberg-gcp': { jars: (runtime) => icebergBundle('gcp', runtime) },
  'iceberg-azure': { jars: (runtime) => icebergBundle('azure', runtime) },
  delta: { obstacle: (runtime) => noRelease('delta', runtime), packages: (runtime) => jarsOfFormat('delta', runtime) },
  comet: {
    obstacle: noComet,
    jars: ({ comet, line, scala }) =>
      comet ? [`org.apache.datafusion:comet-spark-spark${line}_${scala}:${comet}`] : [],
  },
};

/** Every connector's name. */
export const CONNECTOR_NAMES = Object.keys(CONNECTORS) as Connector[];

/** The connector that serves a scheme on a runtime. */
export function connectorFor(scheme: string, runtime: Runtime): Connector | undefined {
  return CONNECTOR_NAMES.find((name) => CONNECTORS[name].schemes?.(runtime).includes(scheme));
}
