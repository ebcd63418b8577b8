import { rule } from '../rule';

export default rule('error', {
  description: 'SparkDefaults comes after a workload in its scope, so that workload gets none of its settings.',
  defaults({ missed }, report) {
    const fix = `Create the SparkDefaults before ${missed}, or put it in a Construct with only the workloads that it is for.`;
    if (missed) report('props', undefined, { fix });
  },
});
