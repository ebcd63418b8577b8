// A workload between resolve and render.
import type { ParameterSet } from './cluster/parameters';
import type { MountedVolume } from './contribution';
import type { Fields, Strings } from './data';
import type { Facts, Visitor } from './facts';
import type { ImageContents, WorkloadSpec, Role } from './workload-spec';
import type { DriverOptions } from './props/pod';
import type { WorkloadOptions } from './props/workload';
import type { ConfigMapKey, EnvValue, Reference, SecretKey } from './references';
import type { Connector, Runtime } from './runtime';
import type { QueueChoice } from './submitter';

/** What a construct knows of itself before its props are resolved. */
export interface Identity extends Pick<
  WorkloadSpec,
  | 'kind'
  | 'submitter'
  | 'name'
  | 'language'
  | 'mainFile'
  | 'mainClass'
  | 'arguments'
  | 'schedule'
  | 'onDemand'
  | 'catalogs'
> {
  readonly queue?: QueueChoice;
  readonly parameters?: ParameterSet;
  /** The bound on each attempt of a job, in seconds. */
  readonly timeout?: number;
  /** The address of its history server, for a job that `spark-constructs run` can start. */
  readonly historyUrl?: string;
  /** A job's history server, as `MARKS.historyServer` has it. */
  readonly historyServer?: string;
  /** A job's driver writes its outcome and its log beside the event log. */
  readonly isRecorded?: boolean;
  /** For a job that runs when it is applied, a hash of what makes it do its work again. */
  readonly definition?: string;
  /** Such a job's object is deleted some time after its end. */
  readonly isRemovedAfter?: boolean;
  /** Such a job is a stream, so its driver waits for any older one. */
  readonly isStream?: boolean;
}

/** What is known of an image as soon as it is made. */
export interface ImageTraits {
  readonly runtime: Runtime;
  /** The uid that pods run as. */
  readonly user: number;
  /** It has the library's own jar, as every image does that is built here in whole or in part. */
  readonly hasOwnJar: boolean;
  /** Those that it has or can gain. */
  readonly connectors: readonly Connector[];
  /** A hash of one of the application's files, or of the sources of a jar. Undefined for any other path. */
  readonly digestAt?: (path: string) => string | undefined;
}

/** What one role's pods are given. */
export interface PodInputs {
  /** The role's options over those of the workload. */
  readonly options: DriverOptions;
  readonly env: Readonly<Record<string, EnvValue>>;
  readonly labels: Strings;
  /** The user's pod templates, in the order in which they are laid over ours. */
  readonly templates: readonly Fields[];
  readonly trust: readonly (SecretKey | ConfigMapKey)[];
  readonly volumes: readonly MountedVolume[];
}

/** A workload with all decided that its own props decide. */
export interface Resolved<Props = WorkloadOptions>
  extends Identity, Pick<WorkloadSpec, 'conf' | 'origins' | 'schemes'> {
  readonly chart: { readonly name: string; readonly namespace?: string; readonly byPulumi: boolean };
  /** All layers merged. */
  readonly props: Props;
  readonly runtime: Runtime;
  readonly user: number;
  /** The name of its service account, and the annotations that this needs. */
  readonly account: { readonly name: string } & NonNullable<Facts['account']>;
  /** The ports that others may have reason to reach, by name. A server's own comes first. */
  readonly ports: Readonly<Record<string, number>>;
  /** Those outside the workload whom a prop gives one of these ports. */
  readonly visitors: readonly Visitor[];
  readonly inputs: Readonly<Record<Role, PodInputs>>;
  /** The Secrets and ConfigMaps that a container beside Spark's reads. */
  readonly alsoReads: readonly Reference[];
  /** The folder that an init step must make before Spark starts. */
  readonly logDirectory?: string;
}

/** With what is known only at synth, when every workload has said what it needs of the image. */
export interface Settled<Props = WorkloadOptions> extends Resolved<Props> {
  readonly image: string;
  readonly contents: ImageContents;
  /** The data of the Secrets and ConfigMaps that a server reads, as far as the App defines them. */
  readonly sources: readonly unknown[];
}
