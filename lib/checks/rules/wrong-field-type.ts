import { rule } from '../rule';

export default rule('error', {
  description: 'The field has the wrong type. In a pod template, that can stop the operator for everyone.',
  field({ is, at, expected }, report) {
    const fraction = /\.(driver|executor)\.cores$/.test(at)
      ? ' A fraction of a CPU goes in coreRequest, as "100m".'
      : '';
    if (is === 'mistyped') report(at, undefined, { fix: `Write ${expected}.${fraction}` });
  },
});
