import { cronFault, derive, longestGapOf, type WorkloadSpec } from '../../model';
import { type Alerted, selector } from '../../render/alerts';
import type { JobSeries } from '../../render/renderer';

const HOUR = 3600;

/** The end of daylight saving time adds an hour, except to a schedule that fires in every hour. */
function longestWait(cron: string, timeZone?: string): number {
  const gap = cronFault(cron) ? 0 : longestGapOf(cron);
  return timeZone && gap > HOUR ? gap + HOUR : gap;
}

/** From the metrics that assets/monitoring/kube-state-metrics.yaml defines. */
export function series(workflow: Alerted, schedule: WorkloadSpec['schedule']): JobSeries {
  const metric = (name: string, ...matchers: string[]) =>
    selector(workflow, `kube_argo_${name}`, `workload="${workflow.name}"`, ...matchers);
  const byRun = (query: string) => `max by (namespace, run) (${query})`;
  const inPhase = (phases: string) => byRun(metric('run_phase', `phase=~"${phases}"`));
  // Argo does not say when the next run is due, so this is the latest that it can be.
  const gap = schedule && derive(schedule.cron, (cron) => `${longestWait(cron, schedule.timeZone)}`);
  const due = `(${metric('schedule_last_run')} or ${metric('schedule_created')}) + ${gap} unless ${metric('schedule_suspended')} == 1`;
  return {
    started: byRun(`${metric('run_started')} or ${metric('run_created')}`),
    succeeded: `(${byRun(metric('run_ended'))} and ${inPhase('Succeeded')})`,
    failed: inPhase('Failed|Error'),
    running: inPhase('Running'),
    suspended: `(${byRun(metric('run_suspended'))} == 1)`,
    schedule: schedule && { due: `max by (namespace) (${due})`, exists: metric('schedule_created') },
  };
}
