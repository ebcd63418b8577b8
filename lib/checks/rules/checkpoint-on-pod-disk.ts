import { parseUri } from '../../model';
import { CHECKPOINTS_KEY } from '../../spark';
import { USE_SHARED_FOLDER } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description: "The checkpoint is on the driver pod's own disk, so a restarted stream repeats or skips rows.",
  fix: USE_SHARED_FOLDER,
  workload({ conf, driver }, report) {
    const uri = parseUri(conf[CHECKPOINTS_KEY] ?? '');
    if (uri?.scheme === 'file' && !driver.shares(uri.path)) report('checkpointLocation', conf[CHECKPOINTS_KEY]);
  },
});
