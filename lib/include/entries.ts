// What a spark.yaml may hold: each construct's own declarations, with plain data in place of instances.
// scripts/json-schema.ts finds each declaration as the export with its interface's name.
import { RULES } from '../checks/catalogue';
import { SparkDefaultsProps } from '../constructs/defaults';
import { HistoryServerProps } from '../constructs/history-server';
import { ApplicationImageProps } from '../constructs/parts/spark-image';
import { StagingOptions, StagingVolumeProps } from '../constructs/parts/staging-volume';
import { SparkConnectServerProps, ThriftServerProps } from '../constructs/session-servers';
import { SparkApplicationProps } from '../constructs/spark-application';
import { SparkWorkflowProps } from '../constructs/spark-workflow';
import { RegistryImageProps, SparkImageProps } from '../image/props';
import * as is from '../model/schema';
import { catalog, type Choice, committer, entryName, queue, store, submitter } from './choices';

const findingId = is.textWhere(
  'the id of a finding, other than invalid-prop',
  'job-killed',
  (id) => RULES.has(id) && id !== 'invalid-prop',
);

const accepting = {
  /** The ids of the findings to accept here. */
  acknowledge: is.list(findingId),
};

const common = {
  ...accepting,
  /** The name of an entry in `images`. */
  image: entryName,
  /** The stores that it reads and writes, each as `s3`, `gcs`, `azure`, `hdfs`, `swift`, `alluxio`, `volume` or `hadoop` with its props. */
  storage: is.list(store),
};

const workload = {
  ...common,
  /** The name of an entry in `historyServers`, or `false` to opt out of a shared one. */
  historyServer: is.either<string | false>(is.oneOf(false), entryName),
  /** How writes are committed: `magic`, `manifest`, `file`, or `directory` or `partitioned` with an entry of `stagingVolumes`. */
  committer,
  /** Its tables, each as `delta`, or as `icebergRest`, `icebergHive`, `icebergJdbc` or `icebergGlue` with a `name` and its props. */
  catalogs: is.list(catalog),
};

const run = {
  ...workload,
  /**
   * What starts the driver: `kubeflow`, `sparkSubmit` or `apache`.
   * @default kubeflow
   */
  submitter,
  /** Where it waits for room, as `{ kueue: batch }`, `yunikorn` or `volcano`, or `false` to opt out of a shared one. */
  queue: is.either<Choice | false>(queue, is.oneOf(false)),
};

type Plain<Props, Parts> = Omit<Props, keyof Parts> & is.Props<Parts>;

/** Props for every job and server in the file. */
export interface DefaultsEntry extends Plain<SparkDefaultsProps, typeof run> {}
export const DefaultsEntry = is.object<DefaultsEntry>({ ...SparkDefaultsProps.declared, ...run });

/** A job. Its key is its `name`. */
export interface JobEntry extends Plain<SparkApplicationProps, typeof run> {}
export const JobEntry = is.object<JobEntry>({ ...SparkApplicationProps.declared, ...run });

const ofWorkflow = {
  ...accepting,
  /** Its jobs, each as `{ job: NAME }`, with those that must have succeeded first in `after`. */
  steps: is.required(is.list(is.inline({ job: is.required(entryName), after: is.list(entryName) }), 1)),
};

/** A workflow. Its key is its `name`. */
export interface WorkflowEntry extends Plain<SparkWorkflowProps, typeof ofWorkflow> {}
export const WorkflowEntry = is.object<WorkflowEntry>({ ...SparkWorkflowProps.declared, ...ofWorkflow });

/** A history server. Its key is its `name`. */
export interface HistoryEntry extends Plain<HistoryServerProps, typeof common> {}
export const HistoryEntry = is.object<HistoryEntry>({ ...HistoryServerProps.declared, ...common });

/** A Spark Connect server. Its key is its `name`. */
export interface ConnectEntry extends Plain<SparkConnectServerProps, typeof workload> {}
export const ConnectEntry = is.object<ConnectEntry>({ ...SparkConnectServerProps.declared, ...workload });

/** A Thrift server. Its key is its `name`. */
export interface ThriftEntry extends Plain<ThriftServerProps, typeof workload> {}
export const ThriftEntry = is.object<ThriftEntry>({ ...ThriftServerProps.declared, ...workload });

/** An image that is built from Spark's archive. Its paths start at this file's folder. */
export interface BuiltImageEntry extends Plain<SparkImageProps, typeof accepting> {}
export const BuiltImageEntry = is.object<BuiltImageEntry>({ ...SparkImageProps.declared, ...accepting });

const onTop = {
  ...accepting,
  /** The name of the entry in `images` that has Spark in it. */
  base: is.required(entryName),
};

/** An image that adds an application to another. Its paths start at this file's folder. */
export interface ApplicationImageEntry extends Plain<ApplicationImageProps, typeof onTop> {}
export const ApplicationImageEntry = is.object<ApplicationImageEntry>({ ...ApplicationImageProps.declared, ...onTop });

const prebuilt = {
  ...accepting,
  /** The image's full name. */
  reference: is.required(is.imageReference),
};

/** A prebuilt image. */
export interface PrebuiltImageEntry extends Plain<RegistryImageProps, typeof prebuilt> {}
export const PrebuiltImageEntry = is.object<PrebuiltImageEntry>({ ...RegistryImageProps.declared, ...prebuilt });

/** One entry of `images`. */
export type ImageEntry = BuiltImageEntry | ApplicationImageEntry | PrebuiltImageEntry;

const existingClaim = is.inline({ ...StagingOptions.declared, claim: is.required(is.objectName) });
const section = <T>(entry: is.Prop<T>) => is.map(entry, entryName);

const file = {
  /**
   * The project's name, by which `deploy` tells its objects from those of other teams.
   * @default the name in package.json
   */
  name: is.text,
  /**
   * The namespace of the objects.
   * @default that of the chart, or of kubectl's context
   */
  namespace: is.namespace,
  ...accepting,
  /** Images by name: with a `repository`, with a `base`, or with the `reference` of a prebuilt one. */
  images: section(is.either<ImageEntry>(BuiltImageEntry, ApplicationImageEntry, PrebuiltImageEntry)),
  /** PVCs for the staging committers, by name: with a `size`, or with the `claim` that exists. */
  stagingVolumes: section(
    is.either<StagingVolumeProps | (StagingOptions & { claim: string })>(StagingVolumeProps, existingClaim),
  ),
  /** Props for every job and server in the file. */
  defaults: DefaultsEntry,
  /** History servers by name. */
  historyServers: section(HistoryEntry),
  /** Jobs by name. */
  jobs: section(JobEntry),
  /** Workflows by name. */
  workflows: section(WorkflowEntry),
  /** Spark Connect servers by name. */
  connectServers: section(ConnectEntry),
  /** Thrift servers by name. */
  thriftServers: section(ThriftEntry),
};

/** A spark.yaml. */
export interface SparkFile extends is.Props<typeof file> {}
export const SparkFile = is.object<SparkFile>(file);
