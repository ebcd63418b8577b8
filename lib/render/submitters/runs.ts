// What the submitters spell alike.
import type { Fields } from '../../model/data';
import type { Plan } from '../../model/plan';
import type { JobOptions } from '../../model/props/workload';
import type { Resolved } from '../../model/workload';

/** A resolved job. */
export type Job = Resolved<JobOptions>;

/** The name for a kind of object that runs again only if it is new. */
export function nameWithRunId({ name, props: { runId }, schedule }: Job): string {
  return runId && !schedule ? `${name}-${runId}` : name;
}

/** The annotation through which `runId` changes a pod. */
export function runIdAnnotation({ props: { runId } }: Job) {
  return { annotations: runId ? { 'spark-constructs/run-id': runId } : undefined };
}

/** How many runs of a schedule are kept. */
export const RUNS_KEPT = 3;

/** A schedule as a CronJob and Kubeflow both spell it. */
export function scheduleFields({ cron, timeZone, concurrency }: NonNullable<Plan['schedule']>): Fields {
  return { schedule: cron, timeZone, concurrencyPolicy: concurrency };
}
