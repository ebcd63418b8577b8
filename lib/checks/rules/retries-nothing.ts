import { fieldsIn } from '../../model';
import { rule } from '../rule';

export default rule('retries-nothing', 'warning', {
  title: 'restartPolicy OnFailure has no number of retries.',
  why: 'OnFailure retries nothing without a number of retries.',
  fix: 'Set onFailureRetries and onFailureRetryInterval.',
  manifest({ spec, at }, report) {
    const { type, onFailureRetries, onSubmissionFailureRetries } = fieldsIn(spec.restartPolicy);
    if (type === 'OnFailure' && !onFailureRetries && !onSubmissionFailureRetries) report(`${at}.restartPolicy`);
  },
});
