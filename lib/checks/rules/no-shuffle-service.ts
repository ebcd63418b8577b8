import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'Kubernetes has no external shuffle service, so executors fail to register with one.',
  fix: 'Remove it. executor.dynamicAllocation tracks shuffle files without one.',
  workload({ hasExecutors, conf, executor }, report) {
    const key = 'spark.shuffle.service.enabled';
    if (hasExecutors && isTrue(conf[key]) && !executor.sharesNetwork) report(key, conf[key]);
  },
});
