// What the checks are told. The code that decides something says what it saw, and the rules judge that.
import type { ClusterFacts } from './cluster/facts';
import type { Misfit } from './cluster/narrow';
import type { ApplicationSpec, KubeObject } from './cluster/objects';
import type { ParameterSet } from './cluster/parameters';
import type { Fields, Strings } from './data';
import type { Finding, PropError } from './findings';
import type { RunPolicy } from './props/job';
import type { Needs, Runtime } from './runtime';
import type { QueueChoice } from './submitter';
import type { Uri } from './uri';
import type { WorkloadSpec } from './workload-spec';

/** The ways to commit a write. */
export type CommitterKind = 'magic' | 'directory' | 'partitioned' | 'manifest' | 'file';

/** How a store reaches STS. */
export interface StsRoute {
  /** What it puts in `AWS_ENDPOINT_URL_STS`, which holds for a whole pod. */
  readonly variable?: string;
  /** It asks STS for its credentials, at the address in that variable. */
  readonly followsVariable: boolean;
}

/** What the checks and the catalogs know of a store. */
export interface StoreTraits {
  /** The public class's name, for messages. */
  readonly label: string;
  readonly schemes: readonly string[];
  readonly isEventuallyConsistent: boolean;
  /** The user says that other jobs write under the same paths at the same time. */
  readonly hasOtherWriters: boolean;
}

/** Why a file is taken to be private: what it holds, or a sign that it may hold a secret. */
export type PrivateSign = { readonly holds: string } | { readonly by: 'name' | 'gitignore' | 'mode' };

/** A file or a link among an application's, about which there is something to tell. */
export interface ImageFile {
  /** The prop that brings it. */
  readonly at: string;
  readonly path: string;
  /** Where a link leads, if that is outside the folder that the prop names. */
  readonly leadsTo?: string;
  readonly secret?: PrivateSign & { readonly isLeftOut: boolean };
  /** The URLs that a list of packages has, up to their paths. */
  readonly urls?: readonly string[];
  /** The releases that a list of Python packages pins, by package. */
  readonly pins?: Strings;
  /** The Scala releases, as `2.13`, that a JVM project's build files name. */
  readonly scalas?: readonly string[];
}

/** Pods that must reach one port of a workload, such as Prometheus or an ingress controller. */
export interface Visitor {
  /** The prop that names their namespace. */
  readonly at: string;
  /** The port's name. */
  readonly port: string;
  /** Undefined where nobody said. `true` is the workload's own. */
  readonly namespace?: string | true;
}

/** A conf key that two places set to different values. */
export type Clash = { readonly key: string; readonly first: string; readonly second: string };

/** A key that a map of a file has twice, with both its lines. */
export type Repeat = { readonly at: string; readonly lines: readonly [number, number]; readonly differs: boolean };

/** A prop whose value is valid in itself, but not beside the others. The rule invalid-prop explains each cause. */
export interface Misuse extends Pick<Finding, 'at' | 'value'> {
  readonly cause:
    | ('alluxioMaster' | 'gcsEndpoint' | 'vendedEncryption' | 'twoPaths' | 'loginForNobody' | 'loginUnderPath')
    | ('onDemand' | 'noSchedule' | 'endlessRun' | 'noOwnJar' | 'noRepository' | 'basePlatform' | 'notForSql')
    | ('blank' | 'noSuchEntry' | 'otherNamespace')
    | ('unreadable' | 'sameTarget' | 'notRequirements' | 'otherLock');
  readonly detail?: string;
}

/** A job in a manifest that anyone may have written. */
export interface Manifested {
  /** As it is written. The other fields are narrowed. */
  readonly object: Fields;
  readonly metadata: KubeObject['metadata'];
  readonly workload: WorkloadSpec;
  /** The application's spec, and its path. */
  readonly spec: ApplicationSpec;
  readonly at: string;
  readonly account?: string;
  /** The Roles that are bound to its account, and undefined for one that is not in its file. */
  readonly roles?: readonly (Fields | undefined)[];
  /** A quota in its file counts CPU limits, and no LimitRange fills them in. */
  readonly limitsCpu?: boolean;
}

/** One step of a workflow. */
export interface StepFacts {
  readonly job: string;
  readonly after: readonly string[];
  readonly onDemand?: boolean;
  readonly namespace?: string;
  /** Its submitter's title, if Argo cannot tell how such a run has ended. */
  readonly unfitSubmitter?: string;
  readonly parameters: ParameterSet['declared'];
}

/** Plain data about one construct or manifest. Each rule names the fields that it reads. */
export interface Facts extends ClusterFacts {
  readonly propErrors?: readonly PropError[];
  /** Props with tokens, and how to read them again once those are known. */
  readonly pendingProps?: { value: unknown; errorsIn(value: unknown): PropError[] };
  readonly misuses?: readonly Misuse[];
  readonly workload?: WorkloadSpec;
  /** A whole object of an operator's kind, as it is written. */
  readonly typed?: Fields;
  readonly misfits?: readonly Misfit[];
  readonly manifest?: Manifested;
  readonly repeats?: readonly Repeat[];
  /** An object that is too large to be applied, or to be checked further. */
  readonly oversize?: { bytes: number };
  /** One of a workload's own objects as JSON, where that may be large. */
  readonly size?: { kind: string; bytes: number; byKubectl: boolean };
  /** Any object of the App. `twin` came before it, with the same kind, name and namespace. */
  readonly object?: {
    kind: string;
    name: string;
    twin?: { path: string; sameChart: boolean; differs?: boolean };
    strayToken: boolean;
  };
  /** `missed` is the path of a workload that was made in their scope before them. */
  readonly defaults?: { used: boolean; missed?: string };
  readonly image?: Omit<Needs, 'python'> & { runtime: Runtime; built: boolean; javaVersion?: number };
  readonly imageFiles?: readonly ImageFile[];
  /** The files that list an application's dependencies, with the Spark under them. */
  readonly dependencies?: { runtime: Runtime; files: readonly ImageFile[] };
  /** The URLs that a build downloads from, and the hosts for which it has a login. */
  readonly downloads?: { urls: readonly { at: string; url: string }[]; logins: readonly string[] };
  /** Props that go into an object or a build context as they are, and that are no part of a `WorkloadSpec`. */
  readonly stored?: Fields;
  /** What an image gained, workload by workload, after its reference was read. */
  readonly gainedAfterRead?: readonly (readonly string[])[];
  /** A job's props, beside what its submitter is. */
  readonly job?: Pick<WorkloadSpec, 'submitter' | 'namespace' | 'schedule'> & {
    props: RunPolicy;
    operator: { watchedNamespaces?: readonly string[]; version?: string };
    queue?: QueueChoice;
    onDemand?: boolean;
    /** Those that its props name. */
    schedulers: readonly (string | undefined)[];
    /** The number of its executors follows the load. */
    elastic: boolean;
  };
  /** `isUnattended` says that runs start with nobody to give a value. */
  readonly parameters?: ParameterSet & { isUnattended: boolean };
  /** Texts that a program gets, with its parameters' names, and whether those are filled in there. */
  readonly placeholders?: readonly { at: string; text: string; declared: readonly string[]; isFilled: boolean }[];
  /** `own` are the parameters that it declares itself. */
  readonly workflow?: Pick<WorkloadSpec, 'submitter' | 'namespace' | 'schedule'> & {
    steps: readonly StepFacts[];
    own: ParameterSet['declared'];
  };
  /** The paths of the jobs that a job has as construct dependencies, and that nothing waits for. */
  readonly jobDependencies?: readonly string[];
  /** A prop that needs what a Spark minor version may lack. */
  readonly feature?: { at: string; since: string; runtime: Runtime; has: boolean; orOwnJar?: true };
  /** Who must reach a workload. `isOpenedByHand` says that it has no NetworkPolicy, or one with peers of the user's. */
  readonly access?: { visitors: readonly Visitor[]; isOpenedByHand: boolean };
  /** A server that others are meant to reach. `prop` would make it ask who they are. */
  readonly server?: { prop: 'token' | 'password' | 'login'; isAuthenticated: boolean };
  readonly ingress?: { prefix?: string; stripped: boolean; annotated: boolean };
  /** Keys that two props or raw keys of one layer set to different values. */
  readonly clashes?: readonly Clash[];
  /** The annotations that the service account needs, and those that it has. */
  readonly account?: { wanted: readonly (readonly [key: string, value: string])[]; present?: Strings };
  /** A workload's namespace, and the objects of the App that it refers to. */
  readonly references?: { here?: string; objects: readonly { kind: string; name: string; there?: string }[] };
  /** The buckets, accounts and clusters that the listed stores claim, as URIs. */
  readonly storeClaims?: readonly string[];
  /** A path that no listed store serves, with the class that would. */
  readonly unserved?: { at: string; uri: Uri; store: string; configuredByHand: boolean };
  /** The history server has other keys for the log's bucket than the job. */
  readonly logKeys?: { lent: boolean; bucketListed: boolean };
  /** An S3 store's credentials, then those that they are assumed with, and so on. */
  readonly s3Credentials?: { runtime: Runtime; chain: readonly { kind: string; path: string }[] };
  readonly sts?: { runtime: Runtime; own: StsRoute; others: readonly StsRoute[] };
  readonly workloadIdentity?: { runtime: Runtime; hasClientId: boolean; hasGivenAccount: boolean };
  readonly azurePath?: { at: string; uri: Uri; hasKey: boolean };
  /** The committer that was asked for, and what each scheme's stores offer and were given. */
  readonly committers?: {
    at: string;
    wanted?: CommitterKind;
    groups: readonly { label?: string; kinds: readonly CommitterKind[]; chosen: CommitterKind }[];
  };
  /** The stores that a workload with `Catalog.delta()` may write to. */
  readonly deltaStores?: { all: readonly StoreTraits[]; commitsConditionally: boolean };
  /** A store that gets the file committer without our protocol, in a workload whose runs or sessions may overlap. */
  readonly overlappingRenames?: { store: string };
  /** The stores that Comet would read with its own clients. */
  readonly cometStores?: readonly StoreTraits[];
  /** Spark's own classes commit to an eventually consistent store, since the image lacks our protocol. */
  readonly inconsistentWrites?: {
    runtime: Runtime;
    overwritePartitions: boolean;
    hasOwnProtocol: boolean;
    hasTables: boolean;
  };
}
