import { rule } from '../rule';

const isStaging = (kind: string) => kind === 'directory' || kind === 'partitioned';
const spelt = (kind: string) => `Committer.${kind}(${isStaging(kind) ? '{ staging }' : ''})`;

export default rule('committer-unsupported', 'error', {
  title: 'The committer does not work on this store or Spark version.',
  why: 'It is not safe or not there for {stores} on Spark {spark}.',
  fix: 'Use {instead}.',
  committers({ at, runtime, wanted, groups }, report) {
    const misfits = groups.filter(({ chosen }) => chosen !== wanted && (wanted === 'file' || isStaging(chosen)));
    const isNowhere = wanted && wanted !== 'file' && !groups.some(({ chosen }) => chosen === wanted);
    if (misfits.length === 0 && !isNowhere) return;
    const about = misfits.length > 0 ? misfits : groups;
    const offered = new Set(about.flatMap(({ kinds }) => kinds.map(spelt)));
    const instead = [...offered].join(' or ') || 'a store that has it, in the storage list';
    const stores = about.map(({ label }) => label).join(', ') || 'a workload with no store';
    report(at, wanted ? spelt(wanted) : 'the default', { stores, spark: runtime.line, instead });
  },
});
