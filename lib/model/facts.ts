// What the checks are told. The code that decides something says what it saw, and the rules judge that.
import type { ClusterFacts } from './cluster/facts';
import type { Fields, Strings } from './data';
import type { Flaw } from './findings';
import type { Plan } from './plan';
import type { QueueChoice, RunPolicy } from './props/job';
import type { Needs, Runtime } from './runtime';
import type { Uri } from './uri';

/** The ways to commit a write. */
export type CommitterKind = 'magic' | 'directory' | 'partitioned' | 'manifest' | 'file';

/** How a store reaches STS. */
export interface StsRoute {
  /** What it puts in `AWS_ENDPOINT_URL_STS`, which holds for a whole pod. */
  readonly variable?: string;
  /** It asks STS for its credentials, at the address in that variable. */
  readonly followsVariable: boolean;
}

/** What a table format must know of a store. */
export interface StoreTraits {
  /** The public class's name, for messages. */
  readonly label: string;
  readonly schemes: readonly string[];
  readonly listingsLag: boolean;
  readonly hasOtherWriters: boolean;
}

/** A file or a link that goes into an image. */
export interface ImageFile {
  /** The prop that brings it. */
  readonly at: string;
  readonly path: string;
  /** Where a link leads, if that is outside the folder that the prop names. */
  readonly leadsTo?: string;
  /** The URLs with a user in them that a list of Python packages has, up to their paths. */
  readonly urls?: readonly string[];
}

/** A conf key that two places set to different values. */
export type Clash = { readonly key: string; readonly first: string; readonly second: string };

/** A key that a map of a file has twice, with both its lines. */
export type Repeat = { readonly at: string; readonly lines: readonly [number, number]; readonly differs: boolean };

/** A job that was written elsewhere, with what the objects beside it tell. */
export interface WrittenJob {
  readonly object: Fields;
  readonly plan: Plan;
  /** The application's spec, and its path. */
  readonly spec: Fields;
  readonly at: string;
  readonly account?: string;
  /** Those bound to its account, and undefined where not at hand. */
  readonly roles: readonly (Fields | undefined)[];
  /** A quota counts CPU limits, and no LimitRange fills them in. */
  readonly limitsCpu: boolean;
}

/** Plain data about one construct or manifest. Each rule names the fields that it reads. */
export interface Facts extends ClusterFacts {
  /** What is wrong with props. */
  readonly flaws?: readonly Flaw[];
  /** Props with tokens, and the shape to read them with again once those are known. */
  readonly pendingProps?: { value: unknown; label: string; read(value: unknown, at: string, flaws: Flaw[]): void };
  readonly plan?: Plan;
  /** A whole object of an operator's kind, to be held against its schema. */
  readonly typed?: Fields;
  readonly manifest?: WrittenJob;
  readonly repeats?: readonly Repeat[];
  /** An object that is too large to be applied, or to be checked further. */
  readonly oversize?: { bytes: number };
  /** Any object of the App. `twin` came before it, with the same kind, name and namespace. */
  readonly object?: { kind: string; name: string; twin?: { path: string; sameChart: boolean }; strayToken: boolean };
  readonly defaults?: { used: boolean };
  readonly image?: Omit<Needs, 'python'> & { runtime: Runtime; built: boolean; javaVersion?: number };
  readonly imageFiles?: readonly ImageFile[];
  /** What an image gained, workload by workload, after its reference was read. */
  readonly gainedAfterRead?: readonly (readonly string[])[];
  /** A job's props, beside what its submitter is. */
  readonly job?: Pick<Plan, 'submitter' | 'namespace' | 'schedule'> & {
    props: RunPolicy;
    operator: { watchedNamespaces?: readonly string[]; version?: string };
    queue?: QueueChoice;
    onDemand?: boolean;
    /** Those that its props name. */
    schedulers: readonly (string | undefined)[];
    /** The number of its executors follows the load. */
    elastic: boolean;
  };
  /** A prop that needs what a Spark line may lack. */
  readonly lineFeature?: { at: string; since: string; runtime: Runtime; has: boolean; otherwise?: string };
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
    runtime: Runtime;
    wanted?: CommitterKind;
    groups: readonly { label?: string; kinds: readonly CommitterKind[]; chosen: CommitterKind }[];
  };
  /** The stores that a workload with `Catalog.delta()` may write to, and the one among them that has its warehouse. */
  readonly deltaStores?: { all: readonly StoreTraits[]; ofWarehouse?: StoreTraits; commitsConditionally: boolean };
  /** The stores that Comet would read with its own clients. */
  readonly cometStores?: readonly Pick<StoreTraits, 'label' | 'schemes'>[];
  /** Spark's own classes commit to a store whose listings lag, since the image lacks our protocol. */
  readonly laggingWrites?: {
    runtime: Runtime;
    overwritePartitions: boolean;
    hasOwnProtocol: boolean;
    hasTables: boolean;
  };
}
