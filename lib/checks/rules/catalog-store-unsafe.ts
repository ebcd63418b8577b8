import { parseUri } from '../../model';
import { WAREHOUSE_KEY } from '../../spark';
import { USE_SHARED_FOLDER } from '../advice';
import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'A catalog can lose commits or rows on this store.',
  deltaStores({ all }, report) {
    const unsafe = all.find(
      ({ isEventuallyConsistent, schemes }) => isEventuallyConsistent || schemes.includes('swift'),
    );
    if (!unsafe) return;
    report('Catalog.delta()', unsafe.label, {
      why: 'Delta finds its newest commit by listing. On an eventually consistent store, one commit can replace another.',
      fix: 'Use another store, or an Iceberg catalog. If no Delta table is on this store, acknowledge this.',
    });
  },
  catalog({ workload: { conf, origins, executor, isOwn }, key, entry, icebergType, option }, report) {
    const folder = icebergType ? option('warehouse') : conf[WAREHOUSE_KEY];
    const uri = parseUri(folder ?? '');
    if (icebergType === 'hadoop' && /^(s3[an]?|gs|swift|wasbs?)$/.test(uri?.scheme ?? ''))
      report(`${key}.warehouse`, folder, {
        why: "Iceberg's hadoop catalog commits by a rename, which is not atomic on this store. Two writers lose rows.",
        fix: 'Use Catalog.icebergRest, icebergJdbc, icebergHive or icebergGlue.',
        ...errorIf(isOwn),
      });
    const isGiven = icebergType !== undefined || origins[WAREHOUSE_KEY]?.kind !== 'default';
    if (entry && isGiven && uri?.scheme === 'file' && !executor.shares(uri.path))
      report(icebergType ? `${entry.label}.warehouse` : 'warehouse', folder, {
        why: "The warehouse is on each pod's own disk, so rows are lost with the executors.",
        fix: USE_SHARED_FOLDER,
      });
  },
});
