import { isBefore } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'The submitter does not support this prop.',
  fix: 'Use Submitter.kubeflow() or Submitter.sparkSubmit().',
  job({ submitter, operator: { version }, schedule, props, queue, elastic }, report) {
    if (schedule && !submitter.schedules) report('schedule', schedule.cron);
    if (props.suspend && submitter.cannotSuspend) report('suspend', 'true');
    if (props.retryInterval && props.retries && !submitter.hasOperator)
      report('retryInterval', undefined, {
        why: "A Job waits by Kubernetes' own backoff.",
        fix: 'Remove it, or use an operator.',
        severity: 'warning',
      });

    const { since } = submitter;
    const needs = (release: string | undefined, at: string, value: string) => {
      if (release && version && isBefore(version.replace(/^v/, ''), release))
        report(at, value, { fix: `Upgrade the operator from ${version} to ${release} or later.` });
    };
    if (schedule?.timeZone) needs(since?.timeZone, 'timeZone', schedule.timeZone);
    if (elastic) needs(since?.dynamicAllocation, 'executor.dynamicAllocation', 'on');
    if (props.suspend && !schedule) needs(since?.suspend, 'suspend', 'true');
    if (queue && !queue.schedulerName) needs(since?.admission, 'queue', queue.name);

    if (!schedule || !submitter.schedules?.needsLastRun) return;
    const why = `${submitter.title} needs the last run to tell whether the next may start.`;
    for (const limit of ['successfulRunHistoryLimit', 'failedRunHistoryLimit'] as const)
      if (props[limit] === 0) report(limit, '0', { why, fix: 'Keep at least 1.' });
  },
});
