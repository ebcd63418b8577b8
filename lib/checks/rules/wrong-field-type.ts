import { rule } from '../rule';

export default rule('wrong-field-type', 'error', {
  title: 'A field has the wrong type.',
  why: 'It must be {expected}. In a pod template, which the API server does not check, this can stop the operator for everyone.',
  fix: 'Write {expected}.',
  field(field, report) {
    if (field.is === 'mistyped') report(field.at, undefined, { expected: field.expected });
  },
});
