import { watches } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: "The operator does not watch the job's namespace, so it would ignore the job.",
  job({ namespace, operator: { watchedNamespaces: watched = [] } }, report) {
    const fix = `Use ${watched.join(' or ')}, or add this namespace to the operator's Helm values and watchedNamespaces.`;
    if (namespace && !watches(watched, namespace)) report('namespace', namespace, { fix });
  },
});
