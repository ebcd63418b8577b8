import { parseUri } from '../../model';
import { CHECKPOINTS_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('checkpoint-on-pod-disk', 'error', {
  title: "A streaming checkpoint is on the driver pod's disk.",
  why: "This folder is on the driver pod's own disk. A new driver finds no checkpoint there, so the stream doubles or skips rows.",
  fix: 'Use a folder on a store, or under the path of a VolumeStorage.',
  plan({ conf, driver }, report) {
    const uri = parseUri(conf[CHECKPOINTS_KEY] ?? '');
    if (uri?.scheme === 'file' && !driver.shares(uri.path)) report('checkpointLocation', conf[CHECKPOINTS_KEY]);
  },
});
