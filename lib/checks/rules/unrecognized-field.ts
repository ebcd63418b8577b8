import { rule } from '../rule';

export default rule('unrecognized-field', 'warning', {
  title: 'Kubernetes and the operators have no such field.',
  inManifests: 'error',
  why: 'Kubernetes 1.34, Kubeflow operator 2.6 and Apache operator 1.0 have no such field here, so it is refused or dropped.',
  fix: 'Remove it. If your cluster or operator is another and has it, acknowledge this.',
  field(field, report) {
    if (field.is === 'stray' && !field.instead) report(field.at, undefined, {}, field.isUnseen ? 'warning' : undefined);
  },
});
