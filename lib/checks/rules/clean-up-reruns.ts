import { rule } from '../rule';

export default rule('clean-up-reruns', 'error', {
  title: "Deleting a finished job's object would run the job again.",
  why: "It deletes the job's object, which GitOps or the next apply then makes again, and the job writes its output twice.",
  fix: 'Leave it out: a finished job holds no CPU or memory. For one-off work, set onDemand, whose runs can be cleaned up.',
  job({ submitter, schedule, onDemand, props: { cleanUpAfter } }, report) {
    if (cleanUpAfter && !schedule && !onDemand && !submitter.keepsObject)
      report('cleanUpAfter', typeof cleanUpAfter === 'string' ? cleanUpAfter : cleanUpAfter.toHumanString());
  },
});
