import { rule } from '../../core/findings';
import type { Job } from './renderer';

/** Options of an operator. */
export interface OperatorOptions {
  /** The namespaces that it watches, so that a job in any other is refused. */
  readonly watchedNamespaces?: readonly string[];
}

const notWatched = rule(
  'namespace-not-watched',
  'error',
  'The operator watches only {watched}. It would ignore this job, and set no status.',
  "Put the chart in one of those, or add this one to the operator's Helm values and to watchedNamespaces.",
);

/** Refuses a job that an operator would never see. An empty name stands for all, as in the charts' values. */
export function unwatched({ namespace }: Job, { watchedNamespaces: watched = [] }: OperatorOptions) {
  const ignored = namespace && watched.length > 0 && !watched.includes(namespace) && !watched.includes('');
  return ignored ? [notWatched('namespace', namespace, { watched: watched.join(', ') })] : [];
}
