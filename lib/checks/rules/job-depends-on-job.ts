import { rule } from '../rule';

export default rule('error', {
  description: 'A construct dependency orders how objects are applied. It does not make one job wait for another.',
  fix: "Set onDemand: true on both, and run them with new SparkWorkflow(chart, 'Flow', { steps: [{ job: a }, { job: b, after: [a] }] }).",
  jobDependencies(paths, report) {
    for (const path of paths) report('node.addDependency', path);
  },
});
