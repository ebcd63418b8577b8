import { rule } from '../rule';
import { isVersionInDoubt } from '../subjects/jars';

export default rule('warning', {
  description: 'Every run downloads these jars, and fails if the repository is down or spark.jars.ivy is not writable.',
  fix: "Put them in SparkImage's packages.",
  workload(workload, report) {
    const packages = workload.conf['spark.jars.packages'];
    if (packages && workload.runtime && !isVersionInDoubt(workload)) report('spark.jars.packages', packages);
  },
});
