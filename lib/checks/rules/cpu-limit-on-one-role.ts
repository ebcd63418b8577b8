import { runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('cpu-limit-on-one-role', 'warning', {
  title: 'A ResourceQuota needs CPU limits on both the driver and the executors.',
  why: 'The quota beside the job counts CPU limits, so the pods of the other role are forbidden. `plan` asks the cluster about this.',
  fix: 'Give the driver and the executors a limit.',
  manifest({ plan: { conf }, limitsCpu }, report) {
    const keys = ['spark.kubernetes.driver.limit.cores', 'spark.kubernetes.executor.limit.cores'];
    const [first, second] = keys.filter((key) => conf[key]);
    if (limitsCpu && first && !second && !runsAlone(conf)) report(first, conf[first]);
  },
});
