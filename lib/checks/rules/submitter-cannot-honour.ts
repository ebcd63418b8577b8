import { isBefore } from '../../spark';
import { rule } from '../rule';

const OTHERS = 'Use Submitter.kubeflow() or Submitter.sparkSubmit()';
const NEEDS_LAST_RUN = 'looks at the last run to tell whether the next may start, so it must keep it';

export default rule('submitter-cannot-honour', 'error', {
  title: 'The submitter does not support a prop.',
  why: 'Submitter.{submitter}() {reason}.',
  fix: '{instead}.',
  job({ submitter, operator, schedule, props, queue, elastic }, report) {
    const refuse = (at: string, value: string, reason: string, instead = OTHERS) =>
      report(at, value, { submitter: submitter.name, reason, instead });
    if (schedule && !submitter.schedules) refuse('schedule', schedule.cron, 'has no kind for schedules');
    if (props.suspend && submitter.cannotSuspend) refuse('suspend', 'true', 'cannot hold a job back');

    const { since } = submitter;
    const { version } = operator;
    const needs = (release: string | undefined, at: string, value: string) => {
      if (release && version && isBefore(version.replace(/^v/, ''), release))
        refuse(at, value, `has this from ${release}, and not in ${version}`, 'Upgrade the operator');
    };
    if (schedule?.timeZone) needs(since?.timeZone, 'timeZone', schedule.timeZone);
    if (elastic) needs(since?.dynamicAllocation, 'executor.dynamicAllocation', 'on');
    if (props.suspend && !schedule) needs(since?.suspend, 'suspend', 'true');
    if (queue && !queue.schedulerName) needs(since?.admission, 'queue', queue.name);

    if (!schedule || !submitter.schedules?.needsLastRun) return;
    for (const limit of ['successfulRunHistoryLimit', 'failedRunHistoryLimit'] as const)
      if (props[limit] === 0) refuse(limit, '0', NEEDS_LAST_RUN, 'Keep at least 1');
  },
});
