import { localPathOf, WAREHOUSE_KEY } from '../../spark';
import { USE_SHARED_FOLDER } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description: "The warehouse is on each pod's own disk, so a write to a table fails or loses its rows.",
  inManifests: 'warning',
  fix: USE_SHARED_FOLDER,
  workload({ conf, origins, isOwn, hiddenConf, executor }, report) {
    const location = conf[WAREHOUSE_KEY];
    const path = origins[WAREHOUSE_KEY]?.kind === 'default' ? undefined : localPathOf(location, conf);
    if (!path || (hiddenConf && location === path)) return;
    if (!executor.shares(path)) report(isOwn ? 'warehouse' : WAREHOUSE_KEY, location);
  },
});
