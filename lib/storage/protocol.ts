// The commit protocol: what connects Spark SQL's writes to the committers that the stores were given.
import type { Contribution, Facts } from '../model';
import { BINDING_COMMITTER, BINDING_PROTOCOL, OURS, STOCK_PROTOCOL } from '../spark/classes';
import { COMMITTER_KEY, HADOOP, MAGIC_KEY, PARQUET_KEY, PROTOCOL_KEY } from '../spark/conf';
import type { Store, StoreContext } from './store';

/** How a workload writes. */
export interface Writing extends StoreContext {
  readonly writable: readonly Store[];
  readonly overwritePartitions?: boolean;
  /** It has catalogs, whose tables commit their own writes. */
  readonly hasTables: boolean;
  /** Several of its runs or sessions may write at once. */
  readonly mayOverlap: boolean;
  /** The protocol that raw conf names. */
  readonly ownProtocol?: string;
  /** The committer that the user names, by the prop or in raw conf. */
  readonly namedCommitter?: string;
}

type Protocol = Pick<Contribution, 'conf' | 'defaults'> & { readonly facts?: Facts };

const FACTORY_KEY = `${HADOOP}mapreduce.outputcommitter.factory.class`;
/** Hadoop's keys look the same whether the user or the library chose a committer, so our jar is told. */
const NAMED_KEY = `${HADOOP}sparkconstructs.committer.named`;

/**
 * Ours where the image has it, and else the safest that Spark's own classes give. `bound` says that writes must ask the
 * stores for their committers, which Spark's own protocol does not do. `renames` says that some use the file committer.
 */
export function protocolFor(request: Writing, bound: boolean, renames: boolean): Protocol {
  const { runtime, routed, ownProtocol, hasTables, overwritePartitions = false } = request;
  const keepsOldRows = runtime.bindingOverwrite === 'keeps old rows';
  // Newer Spark binds the magic committer by itself unless told not to.
  const staysUnbound = !bound && runtime.bindsMagicItself && (renames || (keepsOldRows && !routed));
  const unbound = { [MAGIC_KEY]: staysUnbound ? false : undefined };
  if (routed) {
    const defaults = { [FACTORY_KEY]: OURS.defaultCommitters, [NAMED_KEY]: request.namedCommitter };
    return { conf: { ...unbound, [PROTOCOL_KEY]: OURS.protocol }, defaults };
  }
  if (!bound) return { conf: unbound };

  const inconsistent = request.writable.some((store) => store.isEventuallyConsistent);
  const facts = inconsistent
    ? { inconsistentWrites: { runtime, overwritePartitions, hasTables, hasOwnProtocol: !!ownProtocol } }
    : {};

  // Spark's binding refuses a dynamic overwrite under S3A's committers, which is what an eventually consistent store needs.
  if ((ownProtocol && ownProtocol !== STOCK_PROTOCOL) || (inconsistent && !keepsOldRows))
    return { conf: { [PROTOCOL_KEY]: BINDING_PROTOCOL, [PARQUET_KEY]: BINDING_COMMITTER }, facts };

  // Spark's own protocol takes the binding's committer for a file committer, in every format. So it overwrites
  // partitions and fills those with their own location as it always does, on every release.
  const conf = { [PROTOCOL_KEY]: STOCK_PROTOCOL, [PARQUET_KEY]: BINDING_COMMITTER, [COMMITTER_KEY]: BINDING_COMMITTER };
  return { conf, facts };
}
