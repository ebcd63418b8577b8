import { rule } from '../rule';

export default rule('unused-defaults', 'warning', {
  title: 'SparkDefaults applies to no workload.',
  why: 'Defaults reach the workloads that are made after them in their scope, and there are none.',
  fix: 'Make the SparkDefaults in the chart or App that holds the workloads.',
  defaults({ used, missed }, report) {
    if (!used && !missed) report('props');
  },
});
