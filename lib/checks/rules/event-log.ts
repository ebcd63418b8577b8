import { parseUri } from '../../model';
import { isTrue } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** Whether a log folder is on the driver's own disk. */
export function isOnOwnDisk({ conf, hiddenConf, driver }: WorkloadView, folder = '/tmp/spark-events'): boolean {
  const uri = parseUri(folder);
  const isElsewhere = uri ? uri.scheme !== 'file' : hiddenConf || conf['spark.hadoop.fs.defaultFS'];
  return !isElsewhere && !driver.shares(uri?.path ?? folder);
}

const ENABLED = 'spark.eventLog.enabled';

export default rule('warning', {
  description: 'The event log would not be written or kept.',
  fix: 'Use the historyServer prop, or enable the log with a folder on a store.',
  workload(workload, report) {
    const { kind, conf } = workload;
    const key = kind === 'history' ? 'spark.history.fs.logDirectory' : 'spark.eventLog.dir';
    if (kind !== 'history' && conf[key] && !(ENABLED in conf))
      report(key, undefined, { why: `Spark writes no event log, since ${ENABLED} is not set.` });
    if (kind !== 'history' && !isTrue(conf[ENABLED])) return;
    const uri = parseUri(conf[key] ?? '');
    if (uri && /^\/?$/.test(uri.path) && !/^(file|hdfs|alluxio)$/.test(uri.scheme))
      report(key, undefined, { why: 'Spark cannot reliably log to the root of a bucket.', fix: 'Add a folder.' });
    const why = "The event log is on the driver pod's own disk. The folder must exist, and it goes with the pod.";
    if (kind !== 'history' && isOnOwnDisk(workload, conf[key])) report(conf[key] ? key : ENABLED, undefined, { why });
  },
});
