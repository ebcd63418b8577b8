// All that depends on a Spark or Hadoop version. Other code reads these fields and compares no versions.
import type { HadoopRelease, Runtime, SparkMinor, TableFormat } from '../model';

const SPARK_3: SparkMinor = {
  scala: '2.12',
  scalas: ['2.12', '2.13'],
  javas: [8, 11, 17],
  java: 17,
  ubuntu: 'jammy',
  hadoop: '3.3.4',
  archiveSuffix: 'hadoop3',
  log4j: 2,
  tracksShuffle: true,
  bundlesConnect: false,
  bindsMagicItself: false,
  abortableCheckpoints: true,
  podBackend: true,
  localDriver: true,
  arrowUdfs: false,
  ipv6: true,
  podAddressKey: false,
  deletesCollections: true,
  countsLostExecutors: false,
  resetsGracePeriod: false,
  rocksDbIndex: true,
  connectToken: false,
  catalogVariables: false,
  exitsWithMain: false,
  bindingOverwrite: 'keeps old rows',
  manifestFails: false,
};
const SPARK_4: SparkMinor = {
  ...SPARK_3,
  scala: '2.13',
  scalas: ['2.13'],
  javas: [17, 21],
  ubuntu: 'noble',
  hadoop: '3.4.1',
  bundlesConnect: true,
  countsLostExecutors: true,
  connectToken: true,
  comet: '1.1.0',
};

const SPARK_3_3: SparkMinor = {
  ...SPARK_3,
  hadoop: '3.3.2',
  tracksShuffle: false,
  abortableCheckpoints: false,
  ipv6: false,
  localDriver: false,
  deletesCollections: false,
  bindingOverwrite: 'refuses',
};
const SPARK_4_1: SparkMinor = {
  ...SPARK_4,
  hadoop: '3.4.2',
  bindsMagicItself: true,
  resetsGracePeriod: true,
  podAddressKey: true,
  catalogVariables: true,
  exitsWithMain: true,
  comet: '1.2.0',
};
const SPARK_4_2: SparkMinor = { ...SPARK_4_1, javas: [17, 21, 25], hadoop: '3.5.0', arrowUdfs: true, comet: undefined };

/** Each minor version as its first release was. */
const SPARK: Readonly<Record<string, SparkMinor>> = {
  '3.2': {
    ...SPARK_3_3,
    javas: [8, 11],
    java: 11,
    hadoop: '3.3.1',
    archiveSuffix: 'hadoop3.2',
    log4j: 1,
    podBackend: false,
    rocksDbIndex: false,
  },
  '3.3': SPARK_3_3,
  '3.4': SPARK_3,
  '3.5': { ...SPARK_3, countsLostExecutors: true },
  '4.0': SPARK_4,
  '4.1': SPARK_4_1,
  '4.2': { ...SPARK_4_2, manifestFails: true },
  '4.3': { ...SPARK_4_2, bindingOverwrite: 'right' },
};

/** What is fixed in a minor version, from the first patch that is known to be right. The overwrite fault is SPARK-56588. */
const FIXED: Readonly<Record<string, { readonly from: number; readonly facts: Partial<SparkMinor> }>> = {
  '3.5': { from: 10, facts: { bindingOverwrite: 'right' } },
  '4.1': { from: 4, facts: { bindingOverwrite: 'right' } },
  '4.2': { from: 1, facts: { bindingOverwrite: 'right', manifestFails: false } },
};

const HADOOP_3_3: HadoopRelease = {
  awsSdk: 1,
  awsSdkVersion: '1.12.262',
  wildflyOpenssl: '1.0.7.Final',
  containerProvider: false,
  regionSelectsEndpoint: true,
  stsEndpoint: 'url',
  stsVariable: false,
  s3aAnyScheme: false,
  s3EncryptionKeys: true,
  magicIsolatesJobs: false,
  conditionalCreate: false,
  manifestCommitter: false,
  gcs: 'hadoop3-2.2.14',
  swift: true,
  wasb: true,
  azureWorkloadIdentity: false,
};
const HADOOP_3_4: HadoopRelease = {
  ...HADOOP_3_3,
  awsSdk: 2,
  awsSdkVersion: '2.25.53',
  wildflyOpenssl: '2.2.5.Final',
  stsEndpoint: 'host and port',
  s3aAnyScheme: true,
  magicIsolatesJobs: true,
  manifestCommitter: true,
  gcs: 'hadoop3-2.2.26',
  swift: false,
  azureWorkloadIdentity: true,
};

const HADOOP: Readonly<Record<string, HadoopRelease>> = {
  '3.3.1': { ...HADOOP_3_3, awsSdkVersion: '1.11.901', s3EncryptionKeys: false, regionSelectsEndpoint: false },
  '3.3.2': { ...HADOOP_3_3, awsSdkVersion: '1.11.1026' },
  '3.3.4': HADOOP_3_3,
  '3.3.6': {
    ...HADOOP_3_3,
    awsSdkVersion: '1.12.367',
    wildflyOpenssl: '1.1.3.Final',
    manifestCommitter: true,
    swift: false,
  },
  '3.4.1': { ...HADOOP_3_4, awsSdkForIceberg: '2.29.52' },
  '3.4.2': {
    ...HADOOP_3_4,
    awsSdkVersion: '2.29.52',
    analyticsAccelerator: '1.3.0',
    containerProvider: true,
    stsVariable: true,
    conditionalCreate: true,
    gcs: 'hadoop3-2.2.28',
  },
  '3.5.0': {
    ...HADOOP_3_4,
    analyticsByDefault: true,
    awsSdkVersion: '2.35.4',
    analyticsAccelerator: '1.3.1',
    containerProvider: true,
    stsEndpoint: 'host',
    stsVariable: true,
    conditionalCreate: true,
    gcs: 'hadoop',
    wasb: false,
  },
};

/** The releases of a table format that are built for a Spark minor version. An image gets the first pick that it can run. */
interface Span {
  readonly from: string;
  readonly to?: string;
  readonly picks: readonly string[];
}

/** By Spark minor version. Iceberg 1.12 is no pick, since its AWS clients need a newer SDK than S3A has. */
export const FORMAT_RELEASES: Readonly<Record<TableFormat, Readonly<Record<string, Span>>>> = {
  iceberg: {
    '3.2': { from: '0.13', to: '1.4', picks: ['1.4.2'] },
    '3.3': { from: '0.14', to: '1.8', picks: ['1.6.1'] },
    '3.4': { from: '1.3', to: '1.11', picks: ['1.5.2'] },
    '3.5': { from: '1.4', picks: ['1.11.0', '1.10.1', '1.6.1'] },
    '4.0': { from: '1.10', picks: ['1.11.0'] },
    '4.1': { from: '1.11', picks: ['1.11.0'] },
    '4.2': { from: '1.12', picks: [] },
    '4.3': { from: '1.13', picks: [] },
  },
  delta: {
    '3.2': { from: '1.1', to: '2.0', picks: ['2.0.2'] },
    '3.3': { from: '2.1', to: '2.3', picks: ['2.3.0'] },
    '3.4': { from: '2.4', to: '2.4', picks: ['2.4.0'] },
    '3.5': { from: '3.0', to: '3', picks: ['3.3.3', '3.2.0'] },
    '4.0': { from: '4.0', picks: ['4.4.1'] },
    '4.1': { from: '4.1', picks: ['4.4.1'] },
    '4.2': { from: '4.4', picks: ['4.4.1'] },
    '4.3': { from: '4.5', picks: [] },
  },
};

/** What a format needs from a release on, besides its Spark minor version. The newest comes first. */
export const FORMAT_NEEDS: Readonly<Record<TableFormat, readonly { from: string; java?: number; spark?: string }[]>> = {
  iceberg: [
    { from: '1.11', java: 17 },
    { from: '1.7', java: 11 },
  ],
  delta: [{ from: '3.2.1', spark: '3.5.3' }],
};

/** The first Iceberg whose AWS clients run on no SDK that S3A has. */
export const ICEBERG_WITH_NEWER_SDK = '1.12';

/** The first Comet that can take its S3 identity from Hadoop. */
export const OLDEST_COMET = '1.1';

/** Delta's artifact has had three names: `delta-core`, then `delta-spark`, then that with Spark's minor version. */
export const DELTA_NAMES = { spark: '3.0', withMinor: '4.1' };

/** It still publishes the second name too, built for one Spark minor version. By Delta's minor release. */
export const DELTA_DEFAULT_MINORS: Readonly<Record<string, string>> = {
  '4.1': '4.1',
  '4.2': '4.1',
  '4.3': '4.1',
  '4.4': '4.2',
};

/** The supported Spark minor versions, oldest first. */
export const SPARK_MINORS = Object.keys(SPARK);

/** The Hadoop releases that an image can have, oldest first. */
export const HADOOP_VERSIONS = Object.keys(HADOOP);

/** Whether one version comes before another, in the parts that both have: `1.4.2` is neither before nor after `1.4`. */
export function isBefore(one: string, other: string): boolean {
  const [first = [], second = []] = [one, other].map((version) => version.split('.').map((part) => parseInt(part)));
  const differences = first.slice(0, second.length).map((part, index) => part - (second[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

/** A Hadoop that is not in the table is taken to be like the last of its minor version before it, or else the first after it. */
function hadoopRelease(version: string): HadoopRelease | undefined {
  if (Object.hasOwn(HADOOP, version)) return HADOOP[version];
  const ofMinor = HADOOP_VERSIONS.filter((known) => version.startsWith(known.replace(/\d+$/, '')));
  return HADOOP[ofMinor.findLast((known) => !isBefore(version, known)) ?? ofMinor[0] ?? ''];
}

/** The first release of hadoop-aws that lacks a class or a method on each Hadoop. Those from 3.2.2 to 3.5.0 were tried. */
const TOO_NEW_S3A: Readonly<Record<string, string>> = { '3.3.2': '3.3.6', '3.3.4': '3.3.6', '3.4.1': '3.4.2' };

/** How a release of hadoop-aws is known to fail on a runtime. An old one cannot parse newer defaults, such as `60s`. */
export function s3aFailure(release: string, { hadoop }: Runtime): 'classes' | 'defaults' | undefined {
  if (isBefore(release, '3.4') && !isBefore(hadoop, '3.4')) return 'defaults';
  const tooNew = TOO_NEW_S3A[hadoop] ?? (isBefore(hadoop, '3.4') ? '3.4' : undefined);
  return tooNew && !isBefore(release, tooNew) ? 'classes' : undefined;
}

/** The Spark release in the tag of an official image. */
export function officialRelease(image: string): string | undefined {
  return /^(?:docker\.io\/)?(?:apache\/|library\/)?spark:v?(\d+\.\d+\.\d+)/.exec(image)?.[1];
}

/** The runtime of a Spark version, with its own Hadoop or another. Undefined if the minor version of either is not known. */
export function runtimeOf(spark: string, hadoopVersion?: string): Runtime | undefined {
  const minor = /^\d+\.\d+(?=\.|$)/.exec(spark)?.[0] ?? '';
  const ofMinor = SPARK[minor];
  if (!ofMinor) return undefined;
  const hadoop = hadoopVersion ?? ofMinor.hadoop;
  const release = hadoopRelease(hadoop);
  const patch = Number(/^\d+\.\d+\.(\d+)/.exec(spark)?.[1] ?? 0);
  const fixed = FIXED[minor];
  const facts = fixed && patch >= fixed.from ? fixed.facts : {};
  return release && Object.assign({ spark, minor }, ofMinor, release, { ...facts, hadoop });
}

/** A runtime on another Scala than its usual one. */
export function withScala(runtime: Runtime, scala = runtime.scala): Runtime {
  if (scala === runtime.scala) return runtime;
  return { ...runtime, scala, archiveSuffix: `${runtime.archiveSuffix}-scala${scala}` };
}

/** A placeholder for that of an image that cannot be used. */
export const ANY_RUNTIME = runtimeOf('4.1') as Runtime;
