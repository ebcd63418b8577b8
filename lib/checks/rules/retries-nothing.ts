import { rule } from '../rule';

export default rule('warning', {
  description: 'restartPolicy OnFailure retries nothing without a number of retries.',
  fix: 'Set onFailureRetries and onFailureRetryInterval.',
  manifest({ spec, at }, report) {
    const { type, onFailureRetries, onSubmissionFailureRetries } = spec.restartPolicy ?? {};
    if (type === 'OnFailure' && !onFailureRetries && !onSubmissionFailureRetries) report(`${at}.restartPolicy`);
  },
});
