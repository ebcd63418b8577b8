import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('no-shuffle-service', 'error', {
  title: 'Kubernetes has no external shuffle service.',
  why: 'Kubernetes has no external shuffle service, so each executor fails to register with one.',
  fix: 'Remove it. executor.dynamicAllocation tracks shuffle files without one.',
  plan({ hasExecutors, conf, executor }, report) {
    const key = 'spark.shuffle.service.enabled';
    if (hasExecutors && isTrue(conf[key]) && !executor.sharesNetwork) report(key, conf[key]);
  },
});
