import { rule } from '../rule';

export default rule('unrecognized-field', 'warning', {
  why: 'Kubernetes 1.34, Kubeflow operator 2.5 and Apache operator 1.0 have no such field here.',
  fix: 'Remove it, unless your cluster is newer and has it.',
  field(field, report) {
    if (field.is === 'stray' && !field.instead) report(field.at);
  },
});
