import { rule } from '../rule';
import { otherLineOf } from '../subjects/jars';

export default rule('downloads-at-run-time', 'warning', {
  title: 'Every run downloads its dependencies.',
  why: 'Every run downloads these, and fails if the repository is unreachable, or if spark.jars.ivy is not writable where it is submitted.',
  fix: "Put them in SparkImage's packages.",
  plan(plan, report) {
    const packages = plan.conf['spark.jars.packages'];
    if (packages && plan.runtime && !otherLineOf(plan)) report('spark.jars.packages', packages);
  },
});
