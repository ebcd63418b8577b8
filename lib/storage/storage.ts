import { type Contribution, HADOOP } from '../core/contribution';
import { rememberLast } from '../core/data';
import type { Problem } from '../core/findings';
import type { Check } from '../core/inspection';
import { instance, readOptions, type Shape } from '../core/shape';
import { hasToken } from '../core/tokens';
import type { Uri } from '../core/uri';
import type { Runtime } from '../core/versions';

/** The ways to commit a write. */
export type CommitterKind = 'magic' | 'directory' | 'partitioned' | 'manifest' | 'file';

/** The committers that are right on a store, best first, each with the keys that select and tune it. */
export type Committers = Partial<Record<CommitterKind, Pick<Contribution, 'conf' | 'defaults'>>>;

/** What a store is asked to fit. */
export interface StoreContext {
  readonly runtime: Runtime;
  /** Every store of the workload, this one too. */
  readonly stores: readonly Storage[];
  /** Raw conf says where STS is, so no store does. */
  readonly stsByHand?: boolean;
  /** Writes go through the library's own commit protocol. Only the choice of a committer reads it. */
  readonly routed?: boolean;
}

/** A place that Spark reads and writes: one entry of a workload's `storage` list. */
export abstract class Storage<Props = unknown> {
  /** Keeps other objects from passing for a store, in the published types too. */
  declare private readonly brand: never;

  /** @internal The class's name, for messages. */
  readonly _label: string;
  /** @internal Undefined if they cannot be used. */
  protected readonly _props?: Props;
  private readonly propsCheck: Check;
  private readonly remembered = rememberLast<Contribution[]>();

  /** @internal The schemes that it serves. */
  abstract readonly _schemes: readonly string[];
  /** @internal The buckets, accounts or clusters that it claims. Undefined claims all that no other store does. */
  abstract readonly _claims: readonly string[] | undefined;

  /** @internal */
  protected constructor(label: string, shape: Shape<Props>, props: unknown) {
    const { value, check } = readOptions(label, shape, props);
    [this._label, this._props, this.propsCheck] = [label, value, check];
  }

  /** @internal Settings, credentials and connectors for every pod, and the checks of its own props. */
  _contribute(context: StoreContext): Contribution[] {
    return this.remembered([context.runtime, context.stsByHand, ...context.stores], () => [
      { origin: this._label, checks: [this.propsCheck] },
      ...(this._props ? this._settings(this._props, context) : []),
    ]);
  }

  /** @internal */
  protected abstract _settings(props: Props, context: StoreContext): Contribution[];

  /** @internal */
  _committers(context: StoreContext): Committers;
  /** @internal */
  _committers(): Committers {
    return { file: {} };
  }

  /** @internal Whether a listing may miss what was just written. */
  get _listingsLag(): boolean {
    return false;
  }

  /** @internal The name in `_claims` that a URI of one of its schemes falls under. */
  _claimOf(uri: Uri): string {
    return uri.authority;
  }

  /** @internal The class that writes streaming checkpoints safely, where Spark's own does not. */
  _checkpointManager?(folder: Uri, context: StoreContext, hasOwnJar: boolean): string | undefined;

  /** @internal A copy that serves one URI, if `other` would take that URI to another place. */
  _beside?(other: Storage, uri: Uri): Storage | undefined;

  /** @internal Its keys for an event log alone, if it has keys and `other` would sign with different ones. */
  _forEventLog?(other: Storage, runtime: Runtime): Contribution | undefined;

  /** @internal What keeps it from serving a URI that it claims. */
  _problemsWith?(uri: Uri, at: string): Problem[];
}

/** A store. */
export const storage: Shape<Storage> = instance(Storage, 'new S3Storage({ region })');

/** The store that serves a URI: the one that names its bucket, or else the one for all buckets. */
export function storeFor(uri: Uri, stores: readonly Storage[]): Storage | undefined {
  const candidates = stores.filter((store) => store._schemes.includes(uri.scheme));
  return (
    candidates.find((store) => store._claims?.includes(store._claimOf(uri))) ??
    candidates.find(({ _claims }) => !_claims) ??
    // Two tokens may turn out to be the same name.
    candidates.find(({ _claims }) => hasToken([_claims, uri]))
  );
}

const MANIFEST_FACTORY = 'org.apache.hadoop.mapreduce.lib.output.committer.manifest.ManifestCommitterFactory';

/** The manifest committer where Hadoop has it, and the file committer. */
export function manifestOrFile(
  context: StoreContext,
  schemes: readonly string[],
  factory = MANIFEST_FACTORY,
): Committers {
  const { runtime, routed } = context;
  const select = (name: string) => ({
    conf: Object.fromEntries(
      schemes.map((scheme) => [`${HADOOP}mapreduce.outputcommitter.factory.scheme.${scheme}`, name]),
    ),
  });
  if (!runtime.manifestCommitter) return { file: {} };
  const file = select('org.apache.hadoop.mapreduce.lib.output.FileOutputCommitterFactory');
  if (runtime.manifestFails) return { file };
  // Its clean-up takes the finished tasks of every other write to the table with it. Our protocol cleans up by itself.
  const defaults = { [`${HADOOP}mapreduce.fileoutputcommitter.cleanup.skipped`]: routed ? undefined : true };
  return { manifest: { ...select(factory), defaults }, file };
}
