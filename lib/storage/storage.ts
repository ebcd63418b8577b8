import type { Contribution, Settings } from '../core/contribution';
import type { Uri } from '../core/uri';
import type { Runtime } from '../core/versions';

/** The ways to commit a write. */
export type CommitterKind = 'magic' | 'directory' | 'partitioned' | 'manifest' | 'file';

/** What a store is asked to fit. */
export interface StoreContext {
  readonly runtime: Runtime;
  /** Every store of the workload, this one too. */
  readonly stores: readonly Storage[];
}

/** A place that Spark reads and writes: one entry of a workload's `storage` list. */
export abstract class Storage {
  /** Keeps other objects from passing for a store, in the published types too. */
  declare private readonly brand: never;

  /** @internal The schemes that it serves. */
  abstract readonly _schemes: readonly string[];

  /** @internal The buckets, accounts or clusters that it claims. Undefined claims all that no other store does. */
  abstract readonly _claims: readonly string[] | undefined;

  /** @internal Settings, credentials and connectors for every pod, and the checks of its own options. */
  abstract _contribute(context: StoreContext): Contribution[];

  /** @internal The committers that are right on it, best first, each with the keys that select it. */
  _committers(context: StoreContext): Partial<Record<CommitterKind, Settings>>;
  /** @internal */
  _committers(): Partial<Record<CommitterKind, Settings>> {
    return { file: {} };
  }

  /** @internal The name in `_claims` that a URI of one of its schemes falls under. */
  _claimOf(uri: Uri): string {
    return uri.authority;
  }
}
