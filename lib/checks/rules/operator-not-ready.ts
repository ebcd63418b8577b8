import { isBefore } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'The Spark operator is missing, too old or not running.',
  fix: "Check the operator's Deployment. docs/jobs.md shows how to install it, and Submitter.sparkSubmit() needs none.",
  operator({ submitter, hasCrd, found }, report) {
    const say = (why: string, severity?: 'warning') => report('submitter', submitter.name, { why, severity });
    if (!hasCrd) say("The cluster lacks the operator's CRDs.");
    else if (!found) say("The cluster has the operator's CRDs, but no Deployment with its labels.", 'warning');
    else if (!found.ready) say('No pod of the operator is ready, so no job starts.');
    else if (submitter.since && isBefore(found.version?.replace(/^v/, '') ?? '', submitter.since.podTemplates))
      say(`Version ${found.version} of the operator ignores pod templates. The library needs 2.4 or later.`);
  },
  complaint({ at, reason }, report) {
    const fix = 'Run `spark-constructs plan`, which checks that the operator runs and watches this namespace.';
    if (reason === 'NoStatus') report(at, undefined, { why: 'No operator has picked up the run.', fix });
  },
});
