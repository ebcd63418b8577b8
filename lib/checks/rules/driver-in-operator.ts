import { rule } from '../rule';

export default rule('warning', {
  description:
    "In client mode the driver runs in the operator's own pod, without the job's image, and blocks the operator.",
  fix: 'Write mode: cluster.',
  manifest({ workload, at }, report) {
    if (workload.inClientMode) report(`${at}.mode`, 'client');
  },
});
