import { parseUri, type StoreTraits } from '../../model';
import { WAREHOUSE_KEY } from '../../spark';
import { rule } from '../rule';

/** Delta finds a table's newest commit by listing, and on Swift it has no way to claim the next one. */
const failsDelta = ({ isEventuallyConsistent, schemes }: StoreTraits) =>
  isEventuallyConsistent || schemes.includes('swift');

export default rule('catalog-store-unsafe', 'error', {
  title: 'A catalog can lose commits on this store.',
  deltaStores({ all }, report) {
    const unsafe = all.find(failsDelta);
    if (!unsafe) return;
    const reason =
      'Delta finds its newest commit by listing, so on an eventually consistent store one commit can replace another';
    const instead =
      'Keep Delta tables on another store, or use an Iceberg catalog, which lists no folder to commit. If no Delta table is on this one, acknowledge this';
    report('Catalog.delta()', unsafe.label, { reason, instead });
  },
  catalog({ plan: { conf, origins, executor, isOwn }, key, entry, icebergType, option }, report) {
    const folder = icebergType ? option('warehouse') : conf[WAREHOUSE_KEY];
    const uri = parseUri(folder ?? '');
    if (icebergType === 'hadoop' && /^(s3[an]?|gs|swift|wasbs?)$/.test(uri?.scheme ?? '')) {
      const reason = "Iceberg's hadoop catalog commits by a rename, which is not atomic here, so two writers lose rows";
      report(
        `${key}.warehouse`,
        folder,
        { reason, instead: 'Use Catalog.icebergRest, icebergJdbc, icebergHive or icebergGlue' },
        isOwn ? 'error' : 'warning',
      );
    }
    const isGiven = icebergType !== undefined || origins[WAREHOUSE_KEY]?.kind !== 'default';
    if (entry && isGiven && uri?.scheme === 'file' && !executor.shares(uri.path)) {
      const reason = "This folder is on each pod's own disk, so a table's rows would be lost with the executors";
      const instead = 'Use a folder on a store, or under the path of a VolumeStorage';
      report(icebergType ? `${entry.label}.warehouse` : 'warehouse', folder, { reason, instead });
    }
  },
});
