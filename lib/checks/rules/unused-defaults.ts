import { rule } from '../rule';

export default rule('warning', {
  description: 'No workload comes after this SparkDefaults in its scope.',
  fix: 'Create it in the chart or App that holds the workloads, before them.',
  defaults({ used, missed }, report) {
    if (!used && !missed) report('props');
  },
});
