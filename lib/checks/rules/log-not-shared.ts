import { USE_SHARED_FOLDER } from '../advice';
import { rule } from '../rule';
import { isOnOwnDisk } from './event-log';

export default rule('error', {
  description: "The event log folder is on the pod's own disk, so the history server sees no job's log.",
  fix: USE_SHARED_FOLDER,
  workload(workload, report) {
    const directory = workload.conf['spark.history.fs.logDirectory'];
    if (workload.kind === 'history' && isOnOwnDisk(workload, directory)) report('logDirectory', directory);
  },
});
