import { CHECKPOINTS_KEY, localPathOf } from '../../spark';
import { USE_SHARED_FOLDER } from '../advice';
import { rule } from '../rule';

const ON_NODE = {
  why: 'A hostPath differs on each node, so a stream that restarts elsewhere repeats or skips rows.',
  fix: 'Use a folder on a store, or on a ReadWriteMany PVC.',
  severity: 'warning',
} as const;

export default rule('error', {
  description: "The checkpoint is on the driver pod's own disk, so a restarted stream repeats or skips rows.",
  inManifests: 'warning',
  fix: USE_SHARED_FOLDER,
  workload({ conf, driver, hiddenConf, isOwn }, report) {
    const location = conf[CHECKPOINTS_KEY];
    const path = localPathOf(location, conf);
    if (!path || (hiddenConf && location === path)) return;
    const at = isOwn ? 'checkpointLocation' : CHECKPOINTS_KEY;
    if (!driver.shares(path)) report(at, location);
    else if (driver.mountAt(path)?.kind === 'hostPath') report(at, location, ON_NODE);
  },
});
