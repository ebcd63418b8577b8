import { rule } from '../rule';

export default rule('unknown-field', 'error', {
  title: 'A field is misspelt or in the wrong place.',
  why: 'There is no such field here, so it is refused or dropped.',
  fix: '{instead}.',
  field(field, report) {
    if (field.is !== 'stray' || !field.instead) return;
    // Kubeflow's own example has such fields. The operator drops them, and the job runs as it would without.
    const isHarmless = field.isUnseen && !field.isOwn && field.at.includes('.securityContext.');
    report(field.at, undefined, { instead: field.instead }, isHarmless ? 'warning' : 'error');
  },
});
