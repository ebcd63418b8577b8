import { parseUri } from '../../model';
import { isTrue } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** The path of a log folder, if that is on the driver's own disk. */
export function unsharedLogFolder({ conf, hiddenConf, driver }: WorkloadView, folder = '/tmp/spark-events') {
  const uri = parseUri(folder);
  const isElsewhere = uri ? uri.scheme !== 'file' : hiddenConf || conf['spark.hadoop.fs.defaultFS'];
  const path = uri?.path ?? folder;
  return isElsewhere || driver.shares(path) ? undefined : { path };
}

const ENABLED = 'spark.eventLog.enabled';

export default rule('event-log', 'warning', {
  title: 'The event log would not be written or kept.',
  plan(plan, report) {
    const { kind, conf } = plan;
    const key = kind === 'history' ? 'spark.history.fs.logDirectory' : 'spark.eventLog.dir';
    const warn = (at: string, reason: string, instead: string) => report(at, undefined, { reason, instead });
    if (kind !== 'history' && conf[key] && !(ENABLED in conf))
      warn(key, `No log is written, since ${ENABLED} is not set`, 'Use historyServer, or set that key');
    if (kind !== 'history' && !isTrue(conf[ENABLED])) return;

    const uri = parseUri(conf[key] ?? '');
    if (uri && /^\/?$/.test(uri.path) && !/^(file|hdfs|alluxio)$/.test(uri.scheme))
      warn(key, 'Spark does not take the root of a bucket reliably', 'Add a folder to the path');
    const unshared = kind !== 'history' && unsharedLogFolder(plan, conf[key]);
    if (!unshared) return;
    const reason = `The driver fails unless ${unshared.path} exists, and the log goes with its pod`;
    warn(conf[key] ? key : ENABLED, reason, 'Use historyServer, or a folder on a store');
  },
});
