import { rule } from '../rule';

export default rule('error', {
  description: 'The controller does not know this concurrencyPolicy, or has none, so the schedule does not go on.',
  fix: 'Write Allow, Forbid or Replace.',
  workload({ schedule, submitter }, report) {
    const policy = schedule?.concurrency;
    if (policy && !/^(Allow|Forbid|Replace)$/.test(policy)) report('concurrencyPolicy', policy);
    const why = 'With no concurrencyPolicy, Kubeflow starts the first run and never another.';
    if (schedule && !policy && submitter.schedules?.needsLastRun) report('concurrencyPolicy', undefined, { why });
  },
});
