import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'The job runs more than once, and its second run fails on this fixed name.',
  inManifests: 'warning',
  fix: 'Remove the key, so that each run gets a name of its own.',
  workload({ conf, typedKeys, schedule, onDemand, submitter }, report) {
    if (!schedule && !onDemand) return;
    const podName = 'spark.kubernetes.driver.pod.name';
    // A driver in a pod of our own has a finding for this key already.
    if (conf[podName] && submitter.hasOperator) report(podName, conf[podName]);
    // In cluster mode, spark-submit replaces the id.
    const keepsLogs = isTrue(conf['spark.eventLog.enabled']) && !submitter.hasOperator;
    if (keepsLogs && typedKeys.includes('spark.app.id')) report('spark.app.id', conf['spark.app.id']);
  },
});
