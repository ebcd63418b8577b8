import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'The field is misspelt or in the wrong place, so it is refused or dropped.',
  field({ at, meant, belongsUnder, isUnseen, isOwn }, report) {
    if (!meant && !belongsUnder) return;
    // Kubeflow's own example has such fields. The operator drops them, and the job runs as it would without.
    const isHarmless = isUnseen && !isOwn && at.includes('.securityContext.');
    const fix = meant ? `Write ${meant}.` : `Move it under ${belongsUnder}.`;
    report(at, undefined, { fix, ...errorIf(!isHarmless) });
  },
});
