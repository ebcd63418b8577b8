import { runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description:
    "The ResourceQuota counts CPU limits, and only the driver or only the executors have one, so the others' pods are forbidden.",
  fix: 'Give the driver and the executors a limit.',
  manifest({ workload: { conf }, limitsCpu }, report) {
    const keys = ['spark.kubernetes.driver.limit.cores', 'spark.kubernetes.executor.limit.cores'];
    const [first, second] = keys.filter((key) => conf[key]);
    if (limitsCpu && first && !second && !runsAlone(conf)) report(first, conf[first]);
  },
});
