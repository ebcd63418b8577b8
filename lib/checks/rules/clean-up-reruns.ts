import { rule } from '../rule';

export default rule('warning', {
  description:
    "cleanUpAfter deletes the job's object, and each later apply creates it again. That reruns a job that had failed.",
  fix: 'Under GitOps, which applies all the time, remove it or set onDemand. Otherwise acknowledge this.',
  job({ submitter, schedule, onDemand, props: { cleanUpAfter } }, report) {
    if (cleanUpAfter && !schedule && !onDemand && !submitter.keepsObject)
      report('cleanUpAfter', typeof cleanUpAfter === 'string' ? cleanUpAfter : cleanUpAfter.toHumanString());
  },
});
