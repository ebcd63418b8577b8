// What the submitters spell alike.
import type { Fields, JobOptions, Plan, Resolved, RunPolicy } from '../../model';

type Job = Resolved<JobOptions>;

/** The name for a kind of object that runs again only if it is new. */
export function nameWithRunId({ name, props: { runId }, schedule }: Job): string {
  return runId && !schedule ? `${name}-${runId}` : name;
}

/** The annotation through which `runId` changes a pod. */
export function runIdAnnotation({ props: { runId } }: Job) {
  return { annotations: runId ? { 'spark-constructs/run-id': runId } : undefined };
}

const RUNS_KEPT = 3;

/** A schedule as a CronJob and Kubeflow both spell it, but for their word for a run. */
export function scheduleFields(schedule: NonNullable<Plan['schedule']>, props: RunPolicy, run: 'Run' | 'Jobs'): Fields {
  return {
    schedule: schedule.cron,
    timeZone: schedule.timeZone,
    concurrencyPolicy: schedule.concurrency,
    [`successful${run}HistoryLimit`]: props.successfulRunHistoryLimit ?? RUNS_KEPT,
    [`failed${run}HistoryLimit`]: props.failedRunHistoryLimit ?? RUNS_KEPT,
  };
}
