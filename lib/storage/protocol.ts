// The commit protocol: what connects Spark SQL's writes to the committers that the stores were given.
import {
  BINDING_COMMITTER,
  BINDING_PROTOCOL,
  COMMITTER_KEY,
  OURS,
  PARQUET_KEY,
  PROTOCOL_KEY,
  STOCK_PROTOCOL,
} from '../core/classes';
import { HADOOP, type Settings } from '../core/contribution';
import { type Problem, rule } from '../core/findings';
import type { Storage, StoreContext } from './storage';

const overwriteNeedsFile = rule(
  'overwrite-needs-file-committer',
  'error',
  'In an image made elsewhere, overwriting partitions ends in renames, and those are unsafe on a store whose listings lag.',
  "Put an application image on top: new SparkImage(chart, id, { base, repository }). Or drop overwritePartitions, use Committer.partitioned({ staging, conflictMode: 'replace' }), and write with save mode Append.",
);
const overwriteRenames = rule(
  'overwrite-renames',
  'warning',
  "If the program overwrites partitions dynamically, Spark renames them, which is unsafe on a store whose listings lag. Spark {spark}'s binding would refuse that, but keeps old rows on other stores.",
  'Put an application image on top: new SparkImage(chart, id, { base, repository }).',
);

/** What the choice depends on. */
export interface ProtocolRequest extends StoreContext {
  readonly writable: readonly Storage[];
  readonly overwritePartitions?: boolean;
  /** The protocol that raw conf names. */
  readonly ownProtocol?: string;
  /** Writes must ask the stores for their committers, which Spark's own protocol does not do. */
  readonly bound: boolean;
  /** Some store has the file committer, or that was asked for. */
  readonly renames: boolean;
}

/** Ours where the image has it, and else the safest that Spark's own classes give. */
export function protocolFor(request: ProtocolRequest): { conf: Settings; problems: Problem[] } {
  const { runtime, routed, bound, renames, ownProtocol } = request;
  const keepsOldRows = runtime.bindingOverwrite === 'keeps old rows';
  // Newer Spark binds the magic committer by itself unless told not to.
  const staysUnbound = !bound && runtime.bindsMagicItself && (renames || (keepsOldRows && !routed));
  const unbound = { [`${HADOOP}fs.s3a.committer.magic.enabled`]: staysUnbound ? false : undefined };
  if (routed) return { conf: { ...unbound, [PROTOCOL_KEY]: OURS.protocol }, problems: [] };
  if (!bound) return { conf: unbound, problems: [] };

  const lagging = request.writable.some((store) => store._listingsLag);
  const problems: Problem[] = [];
  if (lagging && request.overwritePartitions) problems.push(overwriteNeedsFile('overwritePartitions', 'true'));
  else if (lagging && keepsOldRows && !ownProtocol)
    problems.push(overwriteRenames('image', `Spark ${runtime.spark}`, { spark: runtime.spark }));

  // Spark's binding refuses a dynamic overwrite under S3A's committers, which is what a lagging store needs.
  if ((ownProtocol && ownProtocol !== STOCK_PROTOCOL) || (lagging && !keepsOldRows))
    return { conf: { [PROTOCOL_KEY]: BINDING_PROTOCOL, [PARQUET_KEY]: BINDING_COMMITTER }, problems };

  // Spark's own protocol takes the binding's committer for a file committer, in every format. So it overwrites
  // partitions and fills those with their own location as it always does, on every release.
  const conf = { [PROTOCOL_KEY]: STOCK_PROTOCOL, [PARQUET_KEY]: BINDING_COMMITTER, [COMMITTER_KEY]: BINDING_COMMITTER };
  return { conf, problems };
}
