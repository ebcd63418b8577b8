import { parseUri } from '../../model';
import { WAREHOUSE_KEY } from '../../spark';
import { USE_SHARED_FOLDER } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description: "The warehouse is on each pod's own disk, so a write to a table fails or loses its rows.",
  fix: USE_SHARED_FOLDER,
  workload({ conf, origins, isOwn, executor }, report) {
    const uri = parseUri(conf[WAREHOUSE_KEY] ?? '');
    const isGiven = isOwn && origins[WAREHOUSE_KEY]?.kind !== 'default';
    if (isGiven && uri?.scheme === 'file' && !executor.shares(uri.path)) report('warehouse', conf[WAREHOUSE_KEY]);
  },
});
