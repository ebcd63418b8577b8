import { rule } from '../rule';

export default rule('error', {
  description: 'The controller does not know this concurrencyPolicy, so the job would never run.',
  fix: 'Write Allow, Forbid or Replace.',
  workload({ schedule }, report) {
    const policy = schedule?.concurrency;
    if (policy && !/^(Allow|Forbid|Replace)$/.test(policy)) report('concurrencyPolicy', policy);
  },
});
