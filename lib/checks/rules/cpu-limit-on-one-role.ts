import { rule } from '../rule';

export default rule('cpu-limit-on-one-role', 'warning', {
  why: 'Under a quota on CPU limits, the pods of the other role are forbidden.',
  fix: 'Give the driver and the executors a limit, or neither.',
  plan({ kind, conf }, report) {
    const keys = ['spark.kubernetes.driver.limit.cores', 'spark.kubernetes.executor.limit.cores'];
    const [first, second] = keys.filter((key) => conf[key]);
    if (first && !second && kind !== 'history') report(first, conf[first]);
  },
});
