import { COMET, requestsOf } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description: "Comet's library and threads need more than Spark's default overhead, so executors may be OOM-killed.",
  fix: 'Set executor.memoryOverhead to 1g or more.',
  workload(workload, report) {
    const { conf, hasExecutors } = workload;
    const { overhead } = requestsOf(workload, 'executor').parts;
    const isDefault = !('spark.executor.memoryOverhead' in conf);
    if (hasExecutors && conf['spark.plugins']?.includes(COMET.plugin) && isDefault && overhead < COMET.leastOverhead)
      report('executor.memoryOverhead', `${overhead}m`);
  },
});
