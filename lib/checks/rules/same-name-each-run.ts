import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('same-name-each-run', 'error', {
  title: 'A fixed pod name collides between runs.',
  inManifests: 'warning',
  why: 'The job runs more than once, and its second run fails while the {what} of the first has this name.',
  fix: 'Remove the key, so that each run gets a name of its own.',
  plan({ conf, typedKeys, schedule, onDemand, submitter }, report) {
    if (!schedule && !onDemand) return;
    const podName = 'spark.kubernetes.driver.pod.name';
    // A driver in a pod of our own has a finding for this key already.
    if (conf[podName] && submitter.hasOperator) report(podName, conf[podName], { what: "driver's pod" });
    // In cluster mode, spark-submit replaces the id.
    const keepsLogs = isTrue(conf['spark.eventLog.enabled']) && !submitter.hasOperator;
    if (keepsLogs && typedKeys.includes('spark.app.id'))
      report('spark.app.id', conf['spark.app.id'], { what: 'event log' });
  },
});
