import { rule } from '../rule';

export default rule('unknown-field', 'error', {
  why: 'There is no such field here, so it is refused or dropped.',
  fix: '{instead}.',
  field(field, report) {
    if (field.is === 'stray' && field.instead) report(field.at, undefined, field);
  },
});
