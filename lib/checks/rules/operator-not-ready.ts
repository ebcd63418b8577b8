import { isBefore } from '../../spark';
import { rule } from '../rule';

const INSTALL = 'Install it as docs/jobs.md says, or use Submitter.sparkSubmit(), which needs none';

export default rule('operator-not-ready', 'error', {
  title: 'The Spark operator is missing, too old or not running.',
  operator({ submitter, hasCrd, found }, report) {
    const say = (reason: string, instead: string, severity?: 'warning') =>
      report('submitter', submitter.name, { reason, instead }, severity);
    if (!hasCrd) say("The cluster does not know the operator's kinds, so applying fails", INSTALL);
    else if (!found)
      say(
        "The cluster has the operator's kinds, but no Deployment with its chart's labels",
        'See that the operator runs',
        'warning',
      );
    else if (!found.ready)
      say('No pod of the operator is ready, so no job starts', "Look at the operator's Deployment");
    else if (submitter.since && isBefore(found.version?.replace(/^v/, '') ?? '', submitter.since.podTemplates))
      say(`The operator is ${found.version}, which drops the pod templates`, 'Upgrade it to 2.4 or later');
  },
  complaint({ at, reason }, report) {
    if (reason !== 'NoStatus') return;
    const instead = 'See that it runs, and watches this namespace. `spark-constructs plan` checks both';
    report(at, undefined, { reason: 'No operator has taken the run up', instead });
  },
});
