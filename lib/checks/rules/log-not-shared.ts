import { rule } from '../rule';
import { unsharedLogFolder } from './event-log';

export default rule('log-not-shared', 'error', {
  title: "The event log folder is on a pod's own disk.",
  why: "This folder is on the pod's own disk, so no history server can see what a driver writes there.",
  fix: 'Use a folder on a store, or under the path of a VolumeStorage.',
  plan(plan, report) {
    const directory = plan.conf['spark.history.fs.logDirectory'];
    if (plan.kind === 'history' && unsharedLogFolder(plan, directory)) report('logDirectory', directory);
  },
});
