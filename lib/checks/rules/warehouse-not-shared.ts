import { parseUri } from '../../model';
import { rule } from '../rule';

export default rule('warehouse-not-shared', 'warning', {
  why: "This folder is on each pod's own disk, so a table that is written there fails or loses its rows.",
  fix: 'Use a folder on a store, or under the path of a VolumeStorage.',
  plan({ conf, origins, schemes, executor }, report) {
    const key = 'spark.sql.warehouse.dir';
    const uri = parseUri(conf[key] ?? '');
    const isGiven = schemes && origins[key]?.kind !== 'default';
    if (isGiven && uri?.scheme === 'file' && !executor.shares(uri.path)) report('warehouse', conf[key]);
  },
});
