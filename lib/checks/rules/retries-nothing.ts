import { rule } from '../rule';

export default rule('warning', {
  description: 'This restartPolicy retries nothing, since that takes both the type OnFailure and a number of retries.',
  fix: 'Set type: OnFailure, onFailureRetries and onFailureRetryInterval.',
  manifest({ spec, at }, report) {
    const { type, onFailureRetries, onSubmissionFailureRetries } = spec.restartPolicy ?? {};
    const hasRetries = Boolean(onFailureRetries || onSubmissionFailureRetries);
    if (hasRetries ? (type ?? 'Never') === 'Never' : type === 'OnFailure') report(`${at}.restartPolicy`);
  },
});
