// Which advice a job's runs call for.
import { ROLES, type Usage } from '../../model';
import type { Advice, PastRun } from './advice';
import { growMemory, shrinkMemory } from './memory';
import { resizePartitions, shrinkExecutors } from './parallelism';

/** The runs that show what a job needs. */
export const measured = (runs: readonly PastRun[]): Usage[] =>
  runs.flatMap(({ usage, hasSucceeded }) => (hasSucceeded && usage?.isWhole && usage.tasks ? usage : []));

/** The advice from some runs, newest first. */
export function adviceFor(runs: readonly PastRun[]): Advice[] {
  const [last] = runs;
  if (last?.shortOf) return growMemory(runs);
  const usages = measured(runs);
  if (!last?.usage || usages.length === 0) return [];
  const { conf } = last;
  const short = runs.map(({ shortOf }) => shortOf);
  if (!usages[0]?.mostExecutors) return shrinkMemory(usages, conf, 'driver', 0, short);
  const { advice, executors } = shrinkExecutors(usages, conf);
  const sizes = ROLES.flatMap((role) => shrinkMemory(usages, conf, role, executors, short));
  return [...sizes, ...advice, ...resizePartitions(usages, conf, executors)];
}
