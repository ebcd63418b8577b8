import { fieldsIn } from '../../model';
import { rule } from '../rule';

export default rule('two-node-selectors', 'error', {
  title: 'The application and a role both have a node selector.',
  why: 'The operator refuses a node selector on both the application and a role.',
  fix: 'Keep those of the roles.',
  manifest({ spec, at }, report) {
    const ofRole = fieldsIn(spec.driver).nodeSelector ?? fieldsIn(spec.executor).nodeSelector;
    if (spec.nodeSelector && ofRole) report(`${at}.nodeSelector`);
  },
});
