import {
  type CommitterKind,
  type Contribution,
  type Facts,
  hasToken,
  type Runtime,
  type StoreTraits,
  type Uri,
} from '../model';
import * as is from '../model/schema';
import { HADOOP } from '../spark';

/** The committers that are right on a store, best first, each with the keys that select and tune it. */
export type Committers = Partial<Record<CommitterKind, Pick<Contribution, 'conf' | 'defaults'>>>;

/** What a store is asked to fit. */
export interface StoreContext {
  readonly runtime: Runtime;
  /** Every store of the workload, this one too. */
  readonly stores: readonly Store[];
  /** Raw conf says where STS is, so no store does. */
  readonly stsByHand?: boolean;
  /** The user brings the service account. */
  readonly hasGivenAccount?: boolean;
  /** Writes go through the library's own commit protocol. Only the choice of a committer reads it. */
  readonly routed?: boolean;
}

/** A place that Spark reads and writes. It never changes, and each method is a pure function. */
export abstract class Store<Props = unknown> implements StoreTraits {
  readonly label: string;
  /** Undefined if they cannot be used. */
  protected readonly props?: Props;
  abstract readonly schemes: readonly string[];
  /** The buckets, accounts or clusters that it claims. Undefined claims all that no other store does. */
  readonly claims?: readonly string[];
  readonly isEventuallyConsistent: boolean = false;
  readonly hasOtherWriters: boolean = false;

  constructor(private readonly read: is.Read<Props>) {
    this.label = read.label;
    this.props = read.value;
  }

  /** Settings, credentials and connectors for every pod, and the facts of its own props. */
  contribute(context: StoreContext): Contribution[] {
    const settings = this.props ? this.settings(this.props, context) : [];
    return [{ origin: this.label, facts: [this.read.facts] }, ...settings];
  }

  protected abstract settings(props: Props, context: StoreContext): Contribution[];

  /** Where it has a better one than the file committer. */
  committers?(context: StoreContext): Committers;

  /** The name in `claims` that a URI of one of its schemes falls under. */
  claimOf(uri: Uri): string {
    return uri.authority;
  }

  /** The class that writes streaming checkpoints safely in a prebuilt image, where Spark's default does not. */
  checkpointManager?(folder: Uri, context: StoreContext): string | undefined;

  /** A copy that serves one URI, if `other` would take that URI to another place. */
  beside?(other: Store, uri: Uri): Store | undefined;

  /** Its keys for an event log alone, if it has keys and `other` would sign with different ones. */
  forEventLog?(other: Store, runtime: Runtime): Contribution | undefined;

  /** What may keep it from serving a URI that it claims. */
  factsAbout?(uri: Uri, at: string): Facts;
}

/** The store that serves a URI: the one that names its bucket, or else the one for all buckets. */
export function storeFor(uri: Uri, stores: readonly Store[]): Store | undefined {
  const candidates = stores.filter((store) => store.schemes.includes(uri.scheme));
  return (
    candidates.find((store) => store.claims?.includes(store.claimOf(uri))) ??
    candidates.find(({ claims }) => !claims) ??
    // Two tokens may turn out to be the same name.
    candidates.find(({ claims }) => hasToken([claims, uri]))
  );
}

const FACTORY = 'org.apache.hadoop.mapreduce.lib.output.committer.manifest.ManifestCommitterFactory';

/** The manifest committer where Hadoop has it, and the file committer. */
export function manifestOrFile(context: StoreContext, schemes: readonly string[], factory = FACTORY): Committers {
  const { runtime, routed } = context;
  const keys = schemes.map((scheme) => `${HADOOP}mapreduce.outputcommitter.factory.scheme.${scheme}`);
  const select = (name: string) => ({ conf: Object.fromEntries(keys.map((key) => [key, name])) });
  if (!runtime.manifestCommitter) return { file: {} };
  const file = select('org.apache.hadoop.mapreduce.lib.output.FileOutputCommitterFactory');
  if (runtime.manifestFails) return { file };
  // Its clean-up takes the finished tasks of every other write to the table with it. Our protocol cleans up by itself.
  const defaults = { [`${HADOOP}mapreduce.fileoutputcommitter.cleanup.skipped`]: routed ? undefined : true };
  return { manifest: { ...select(factory), defaults }, file };
}
