import type { Facts, Flaw, Identity, JobOptions, Plan, Settings } from '../model';
import { type Resolution, type ResolveRequest, UI_PORT } from './request';
import { resolve } from './resolve';

/** What a `Submitter` stands for. */
export interface SubmitterChoice {
  readonly name: Plan['submitter'];
  readonly watchedNamespaces?: readonly string[];
  /** Those of its options. */
  readonly facts: Facts;
}

const OF_SCHEDULES = ['timeZone', 'concurrencyPolicy', 'successfulRunHistoryLimit', 'failedRunHistoryLimit'] as const;
const NO_SCHEDULE = 'The job has no schedule, so it would have no effect.';

/** Shared defaults may hold these props for other jobs, so only the job's own are flaws. */
function idleProps(own: Partial<JobOptions> = {}): Flaw[] {
  const idle = own.schedule ? [] : OF_SCHEDULES.filter((name) => own[name] !== undefined);
  return idle.map((at) => ({ at, value: `${own[at]}`, why: NO_SCHEDULE, fix: 'Set schedule, or leave it out.' }));
}

function submitterDefaults({ submitter, language }: Identity): Settings | undefined {
  // Its application ids repeat when an object is made again, and Spark refuses a log that exists.
  if (submitter === 'apache') return { 'spark.eventLog.overwrite': true };
  if (submitter !== 'client' || language !== 'Python') return undefined;
  // spark-submit works these out by itself only in cluster mode.
  return { 'spark.kubernetes.resource.type': 'python', 'spark.kubernetes.memoryOverheadFactor': 0.4 };
}

/** Resolves a job. */
export function resolveJob(request: ResolveRequest<JobOptions>, submitter: SubmitterChoice): Resolution<JobOptions> {
  const { name, props, chart, layers } = request;
  const { schedule, timeZone, concurrencyPolicy: concurrency = 'Forbid', mainApplicationFile: mainFile } = props;
  const identity: Identity = {
    kind: 'job',
    submitter: submitter.name,
    name,
    language: props.type ?? (mainFile.endsWith('.py') ? 'Python' : 'Scala'),
    mainFile,
    mainClass: props.mainClass,
    arguments: props.arguments ?? [],
    schedule: schedule ? { cron: schedule.trim(), timeZone, concurrency } : undefined,
  };
  const { name: via, watchedNamespaces: watched = [] } = submitter;
  const job = { submitter: via, namespace: chart.namespace, schedule: identity.schedule, props, watched };
  const facts = [submitter.facts, { job, flaws: idleProps(layers.at(-1)?.props) }];
  const contributions = [{ origin: 'submitter', defaults: submitterDefaults(identity), facts }];
  return resolve(request, { identity, contributions, ports: UI_PORT });
}
