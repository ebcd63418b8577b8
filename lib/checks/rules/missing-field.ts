import { rule } from '../rule';

export default rule('missing-field', 'error', {
  why: 'It is required.',
  fix: 'Add it.',
  field(field, report) {
    if (field.is === 'missing') report(field.at);
  },
});
