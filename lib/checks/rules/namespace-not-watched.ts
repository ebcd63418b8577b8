import { rule } from '../rule';

export default rule('namespace-not-watched', 'error', {
  title: "The operator does not watch the job's namespace.",
  why: 'The operator watches only {watched}. It would ignore this job, and set no status.',
  fix: "Put the chart in one of those, or add this one to the operator's Helm values and to watchedNamespaces.",
  job({ namespace, operator: { watchedNamespaces: watched = [] } }, report) {
    // An empty name stands for all, as in the charts' values.
    if (!namespace || watched.length === 0 || watched.includes('')) return;
    if (!watched.includes(namespace)) report('namespace', namespace, { watched: watched.join(', ') });
  },
});
