import type { Resolved } from '../../model';
import { selector } from '../../render/alerts';
import type { JobSeries } from '../../render/renderer';

/** From the metrics that assets/monitoring/kube-state-metrics.yaml defines. */
export function series(job: Resolved): JobSeries {
  const metric = (name: string, ...matchers: string[]) =>
    selector(job, `kube_kubeflow_${name}`, `workload="${job.name}"`, ...matchers);
  const byRun = (query: string) => `max by (namespace, run) (${query})`;
  const inState = (states: string) => byRun(metric('run_state', `state=~"${states}"`));
  const due = `(${metric('schedule_next_run')} or ${metric('schedule_created')}) unless ${metric('schedule_suspended')} == 1`;
  return {
    started: byRun(`${metric('run_submitted')} or ${metric('run_created')}`),
    succeeded: `(${byRun(metric('run_ended'))} and ${inState('COMPLETED')})`,
    failed: inState('FAILED'),
    running: inState('RUNNING'),
    suspended: inState('SUSPENDING|SUSPENDED'),
    restarts: (range) => `changes(${metric('run_submitted')}[${range}])`,
    schedule: job.schedule && { due: `max by (namespace) (${due})`, exists: metric('schedule_created') },
  };
}
