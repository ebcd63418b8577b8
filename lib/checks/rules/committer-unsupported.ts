import { rule } from '../rule';

const isStaging = (kind: string) => kind === 'directory' || kind === 'partitioned';
const spelt = (kind: string) => `Committer.${kind}(${isStaging(kind) ? '{ staging }' : ''})`;

export default rule('error', {
  description: 'The committer is unsafe or unavailable on this store and Spark version.',
  committers({ at, wanted, groups }, report) {
    const misfits = groups.filter(({ chosen }) => chosen !== wanted && (wanted === 'file' || isStaging(chosen)));
    const isNowhere = wanted && wanted !== 'file' && !groups.some(({ chosen }) => chosen === wanted);
    if (misfits.length === 0 && !isNowhere) return;
    const fixes = (misfits.length > 0 ? misfits : groups).map(
      ({ label, kinds }) => `With ${label}, use ${kinds.map(spelt).join(' or ')}.`,
    );
    report(at, wanted ? spelt(wanted) : 'the default', { fix: fixes.join(' ') || 'Add its store to storage.' });
  },
});
