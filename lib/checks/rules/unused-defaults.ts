import { rule } from '../rule';

export default rule('unused-defaults', 'warning', {
  why: 'Defaults reach the workloads that are made after them in their scope, and there are none.',
  fix: 'Make the SparkDefaults before the workloads, in the chart or App that holds them.',
  defaults({ used }, report) {
    if (!used) report('props');
  },
});
