import type { Contribution } from '../../core/contribution';
import type { Fields } from '../../core/data';
import { type Problem, rule } from '../../core/findings';
import type { Plan } from '../../core/plan';
import type { RunOptions } from '../job-options';
import type { WorkloadProps } from '../props';
import type { Identity, Resolved } from '../resolve';

/** A resolved job. */
export type Job = Resolved<RunOptions & WorkloadProps>;

/** A main object's `spec`, with the pod templates in it. */
export interface Rendered {
  readonly spec: Fields;
  readonly pods: Plan['pods'];
}

/** Turns a resolved job into one object. It knows nothing of stores. */
export interface Renderer {
  readonly submitter: Plan['submitter'];
  /** Conf that jobs need under it. */
  readonly contribute?: (identity: Identity) => Contribution;
  /** The object's type and name. */
  readonly head: (job: Job) => { readonly apiVersion: string; readonly kind: string; readonly name: string };
  /** The props that it cannot honour. */
  readonly refuse: (job: Job) => Problem[];
  /** Called at synth, when the image's tag is known. */
  readonly render: (job: Job, account: string) => Rendered;
}

/** Refuses a prop. */
export const cannotHonour = rule('submitter-cannot-honour', 'error', 'Submitter.{submitter}() {reason}.', '{instead}.');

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
