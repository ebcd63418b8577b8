import { rule } from '../rule';

export default rule('duplicate-object', 'error', {
  why: '{other} makes an object of the same kind, name and namespace, and applying one overwrites the other.',
  fix: 'Give one of them another name, or make the object once and share it.',
  object({ kind, name, twin }, report) {
    // Two charts may be meant for two clusters, so only one chart's objects clash for certain.
    if (twin) report('name', `${kind} ${name}`, { other: twin.path }, twin.sameChart ? 'error' : 'warning');
  },
});
