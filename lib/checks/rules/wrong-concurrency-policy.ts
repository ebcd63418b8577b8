import { rule } from '../rule';

export default rule('wrong-concurrency-policy', 'error', {
  title: 'concurrencyPolicy has an unknown value.',
  why: 'The controller knows no such policy, so the job would never run again.',
  fix: 'Write Allow, Forbid or Replace.',
  plan({ schedule }, report) {
    const policy = schedule?.concurrency;
    if (policy && !/^(Allow|Forbid|Replace)$/.test(policy)) report('concurrencyPolicy', policy);
  },
});
