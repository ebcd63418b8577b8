import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'The key is misspelt, so it has no effect.',
  key({ at, value, minor, placement, meant, workload }, report) {
    if (!meant) return;
    // A Spark that we do not know may have it. And where the right key says the same, nothing is lost.
    const isCertain = (minor !== undefined || placement === 'unprefixed') && workload.conf[meant]?.trim() !== value;
    report(at, undefined, { fix: `Write ${meant}.`, ...errorIf(isCertain) });
  },
});
