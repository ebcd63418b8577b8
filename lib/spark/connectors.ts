import type { Connector, Runtime } from '../model';

interface ConnectorFacts {
  /** Whether a runtime can have it. Left out where all can. */
  readonly available?: (runtime: Runtime) => boolean;
  /** The schemes that it serves on a runtime. */
  readonly schemes: (runtime: Runtime) => string[];
  /** Its jars as `group:artifact:version[:classifier]`, each taken without its dependencies. */
  readonly jars: (runtime: Runtime) => string[];
}

/** The AWS SDK bundle that the runtime's S3A was built against. */
export function awsBundle({ awsSdk, awsSdkVersion }: Runtime): string {
  return `${awsSdk === 1 ? 'com.amazonaws:aws-java-sdk-bundle' : 'software.amazon.awssdk:bundle'}:${awsSdkVersion}`;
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
    available: (runtime) => runtime.swift,
    schemes: (runtime) => (runtime.swift ? ['swift'] : []),
    jars: (runtime) => [hadoop('openstack', runtime)],
  },
  alluxio: {
    schemes: () => ['alluxio'],
    jars: () => ['org.alluxio:alluxio-shaded-client:2.9.6'],
  },
  avro: {
    schemes: () => [],
    jars: ({ scala, spark }) => [`org.apache.spark:spark-avro_${scala}:${spark}`],
  },
};

/** Every connector's name. */
export const CONNECTOR_NAMES = Object.keys(CONNECTORS) as Connector[];

/** The connector that serves a scheme on a runtime. */
export function connectorFor(scheme: string, runtime: Runtime): Connector | undefined {
  return CONNECTOR_NAMES.find((name) => CONNECTORS[name].schemes(runtime).includes(scheme));
}
