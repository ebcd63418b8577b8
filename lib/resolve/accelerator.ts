// What `accelerator: 'comet'` adds to a workload.
import {
  type Contribution,
  type Identity,
  type ImageTraits,
  PRIVATE_CA,
  type Strings,
  type WorkloadOptions,
} from '../model';
import { COMET, COMET_SCAN_KEY, HADOOP, isFalse, OURS, PLUGINS_KEY, requestsOf } from '../spark';
import type { Store } from '../storage/store';
import { fromProp } from './layers';

const OFF_HEAP = 'spark.memory.offHeap.size';

/** The guard keeps Comet off a query by leaving its scans to Spark, so rows must have no other way in. */
const ONLY_THROUGH_SCANS = {
  'spark.comet.shuffle.mode': 'native',
  'spark.comet.convert.oneRowRelation.enabled': false,
};

/** Whether `executor.memory` stands for the heap and Comet's pool together, as it does unless the pool has a size. */
export function sharesMemory({ accelerator, executor, sparkConf = {} }: WorkloadOptions): boolean {
  return accelerator === 'comet' && !executor?.offHeapMemory && !(OFF_HEAP in sparkConf);
}

function memoryDefaults(conf: Strings, { language }: Identity) {
  const { heap, offHeap } = requestsOf({ conf: { ...conf, 'spark.memory.offHeap.enabled': 'true' } }, 'executor').parts;
  const pool = offHeap || heap;
  // What Spark would add if all of it were heap.
  const { overhead } = requestsOf(
    { conf: { ...conf, 'spark.executor.memory': `${heap + pool}m` }, language },
    'executor',
  ).parts;
  return { [OFF_HEAP]: `${pool}m`, 'spark.executor.memoryOverhead': `${Math.max(COMET.leastOverhead, overhead)}m` };
}

/** `asked` is the conf of props and raw keys, and `parts` are the contributions of the stores. */
export function cometSettings(
  identity: Identity,
  { hasOwnJar }: ImageTraits,
  asked: Strings,
  stores: readonly Store[],
  parts: readonly Contribution[],
): Contribution {
  const hasPrivateCa = parts.some(({ trust }) => trust?.length);
  const readsItself = !isFalse(asked[COMET_SCAN_KEY]);
  return fromProp(['accelerator'], {
    conf: { 'spark.shuffle.manager': COMET.shuffleManager, 'spark.memory.offHeap.enabled': true },
    append: { [PLUGINS_KEY]: hasOwnJar ? `${COMET.plugin},${OURS.cometGuard}` : COMET.plugin },
    defaults: {
      ...memoryDefaults(asked, identity),
      'spark.comet.nativeLoadRequired': true,
      'spark.comet.explain.fallback.enabled': true,
      'spark.comet.exec.strictFloatingPoint': true,
      ...(hasOwnJar && readsItself && ONLY_THROUGH_SCANS),
      'spark.comet.convert.parquet.enabled': readsItself ? undefined : true,
      [`${HADOOP}fs.s3a.comet.credential.provider.class`]: COMET.s3Identity,
      // These have yet other clients, which know nothing of the workload's stores. Spark reads and writes in their place.
      'spark.comet.scan.icebergNative.enabled': false,
      'spark.comet.write.iceberg.enabled': false,
      [`${HADOOP}fs.comet.libhdfs.schemes`]: 'none',
    },
    // Its client does not read Java's trust store.
    env: { SSL_CERT_DIR: hasPrivateCa ? `/etc/ssl/certs:${PRIVATE_CA}` : undefined },
    connectors: ['comet'],
    facts: [{ cometStores: readsItself ? stores : [] }],
  });
}
