import { rule } from '../rule';

export default rule('error', {
  description: "cleanUpAfter deletes the job's object, so the next apply would create it and run the job again.",
  fix: 'Remove it: a finished job holds no CPU or memory. Or set onDemand, whose runs can be cleaned up.',
  job({ submitter, schedule, onDemand, props: { cleanUpAfter } }, report) {
    if (cleanUpAfter && !schedule && !onDemand && !submitter.keepsObject)
      report('cleanUpAfter', typeof cleanUpAfter === 'string' ? cleanUpAfter : cleanUpAfter.toHumanString());
  },
});
