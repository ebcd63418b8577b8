import { rule } from '../rule';

export default rule('unquoted-value', 'warning', {
  why: 'YAML reads this as a {type}, and the API server wants text.',
  fix: 'Put it in quotes.',
  field(field, report) {
    if (field.is === 'unquoted') report(field.at, undefined, field);
  },
});
