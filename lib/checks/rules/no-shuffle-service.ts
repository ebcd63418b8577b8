import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('no-shuffle-service', 'error', {
  why: 'Kubernetes has no external shuffle service, so each executor fails to register with one.',
  fix: 'Remove it. executor.dynamicAllocation tracks shuffle files without one.',
  plan({ kind, conf, executor }, report) {
    const key = 'spark.shuffle.service.enabled';
    if (kind !== 'history' && isTrue(conf[key]) && executor.spec.hostNetwork !== true) report(key, conf[key]);
  },
});
