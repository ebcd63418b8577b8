import { parseUri } from '../../model';
import { WAREHOUSE_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('warehouse-not-shared', 'error', {
  title: "The warehouse is on a pod's own disk.",
  why: "This folder is on each pod's own disk, so a table that is written there fails or loses its rows.",
  fix: 'Use a folder on a store, or under the path of a VolumeStorage.',
  plan({ conf, origins, schemes, executor }, report) {
    const uri = parseUri(conf[WAREHOUSE_KEY] ?? '');
    const isGiven = schemes && origins[WAREHOUSE_KEY]?.kind !== 'default';
    if (isGiven && uri?.scheme === 'file' && !executor.shares(uri.path)) report('warehouse', conf[WAREHOUSE_KEY]);
  },
});
