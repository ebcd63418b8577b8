import type { Resolved } from '../../model';
import { selector } from '../../render/alerts';
import type { JobSeries } from '../../render/renderer';

/** From the metrics that assets/monitoring/kube-state-metrics.yaml defines. */
export function series(job: Resolved): JobSeries {
  const metric = (name: string, ...matchers: string[]) =>
    selector(job, `kube_apache_${name}`, `workload="${job.name}"`, ...matchers);
  const byRun = (query: string) => `max by (namespace, run) (${query})`;
  const inState = (states: string) => byRun(metric('run_state', `state=~"${states}"`));
  // The last state is the same after any outcome, so that is read from the earlier ones.
  const succeeded = byRun(metric('run_transition', 'state="Succeeded"'));
  return {
    started: byRun(metric('run_created')),
    succeeded,
    failed: `(${inState('ResourceReleased|Terminated.*')} unless ${succeeded})`,
    running: inState('DriverStarted|DriverReady|Running.*|Initialized.*'),
    suspended: inState('Suspended'),
    restarts: (range) => `changes(${metric('run_attempt')}[${range}])`,
  };
}
