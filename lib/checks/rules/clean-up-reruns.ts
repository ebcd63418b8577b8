import { rule } from '../rule';

export default rule('clean-up-reruns', 'error', {
  why: "It deletes the job's object, which GitOps or the next apply then makes again, and the job writes its output twice.",
  fix: 'Leave it out: a finished job holds no CPU or memory. Acknowledge this if the manifest is applied only once.',
  job({ submitter, schedule, props: { cleanUpAfter } }, report) {
    if (cleanUpAfter && !schedule && submitter !== 'apache') report('cleanUpAfter', cleanUpAfter.toHumanString());
  },
});
