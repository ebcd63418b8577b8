import { rule } from '../rule';

export default rule('warning', {
  description: 'Kubernetes 1.34, Kubeflow operator 2.6 and Apache operator 1.0 refuse or drop this field.',
  inManifests: 'error',
  fix: 'Remove it. If your version has the field, acknowledge this.',
  field({ is, at, meant, belongsUnder, isUnseen }, report) {
    if (is !== 'stray' || meant || belongsUnder) return;
    if (isUnseen) report(at, undefined, { severity: 'warning' });
    else if (/podTemplate\.[^.]+$/.test(at))
      report(at, undefined, { severity: 'error', fix: 'Remove it. A pod template has only metadata and spec.' });
    else report(at);
  },
});
