import { rule } from '../rule';

export default rule('error', {
  description: 'The field has the wrong type. In a pod template, that can stop the operator for everyone.',
  field({ is, at, expected }, report) {
    if (is === 'mistyped') report(at, undefined, { fix: `Write ${expected}.` });
  },
});
