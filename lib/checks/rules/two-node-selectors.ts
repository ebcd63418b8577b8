import { rule } from '../rule';

export default rule('error', {
  description: 'The operator refuses a node selector on both the application and its driver or executors.',
  fix: 'Keep those of the roles.',
  manifest({ spec, at }, report) {
    const ofRole = spec.driver?.nodeSelector ?? spec.executor?.nodeSelector;
    if (spec.nodeSelector && ofRole) report(`${at}.nodeSelector`);
  },
});
