import type {
  Contribution,
  Facts,
  Flaw,
  Identity,
  ImageTraits,
  JobOptions,
  QueueChoice,
  Settings,
  Strings,
  SubmitterTraits,
} from '../model';
import { ROLES } from '../model';
import { seconds } from '../model/units';
import { isElastic, OURS, PLUGINS_KEY } from '../spark';
import { type Resolution, type ResolveRequest, UI_PORT } from './request';
import { resolve } from './resolve';

/** What a `Submitter` stands for. */
export interface SubmitterChoice {
  readonly traits: SubmitterTraits;
  /** The conf that its jobs need. */
  defaults?(job: Identity): Settings | undefined;
  readonly watchedNamespaces?: readonly string[];
  readonly version?: string;
  /** Those of its options. */
  readonly facts: Facts;
}

const OF_MANY_RUNS = ['concurrencyPolicy', 'successfulRunHistoryLimit', 'failedRunHistoryLimit'] as const;
const NOT_ON_DEMAND = ['schedule', 'timeZone', 'suspend', 'runId'] as const;

/** Shared defaults may hold these props for other jobs, so only the job's own are flaws. */
function idleProps(own: Partial<JobOptions> = {}): Flaw[] {
  const flaws = (names: readonly (keyof JobOptions)[], why: string, fix: string) =>
    names
      .filter((at) => own[at] !== undefined && own[at] !== false)
      .map((at) => ({ at, value: `${own[at]}`, why, fix }));
  if (own.onDemand) {
    const fix = 'Leave it or onDemand out. `spark-constructs run` also starts a job that has a schedule.';
    return flaws(NOT_ON_DEMAND, 'The job runs only on demand, so it would have no effect.', fix);
  }
  if (own.schedule) return [];
  return flaws(
    ['timeZone', ...OF_MANY_RUNS],
    'The job has no schedule, so it would have no effect.',
    'Set schedule, or leave it out.',
  );
}

/** Without the props that say when an applied job runs. */
function forDemand(request: ResolveRequest<JobOptions>): ResolveRequest<JobOptions> {
  const { schedule, suspend, runId, ...props } = request.props;
  return { ...request, props };
}

function endlessRuns({ retries, schedule }: JobOptions): Flaw[] {
  if (retries !== 'always' || !schedule) return [];
  const why = 'A run that keeps failing would never end, and would hold up its schedule.';
  return [{ at: 'retries', value: retries, why, fix: 'Give a scheduled job a number of retries.' }];
}

/** A thread that outlives the program's main method would keep its driver running. */
function exitWithMain({ runtime, hasOwnJar }: ImageTraits): Contribution {
  const origin = 'spark-constructs';
  if (runtime.exitsWithMain) return { origin, defaults: { 'spark.submit.callSystemExitOnMainExit': true } };
  return { origin, append: hasOwnJar ? { [PLUGINS_KEY]: OURS.exitWithMain } : undefined };
}

/** Resolves a job. */
export function resolveJob(
  asked: ResolveRequest<JobOptions>,
  submitter: SubmitterChoice,
  queued?: { readonly queue?: QueueChoice; readonly facts: Facts },
): Resolution<JobOptions> {
  const { onDemand } = asked.props;
  const request = onDemand ? forDemand(asked) : asked;
  const { name, props, chart, layers } = request;
  const { schedule, timeZone, concurrencyPolicy: concurrency = 'Forbid', mainApplicationFile: mainFile } = props;
  const own = layers.at(-1)?.props;
  // A timeout that is shared is meant for batch jobs, and would end a stream again and again.
  const timeout = props.retries === 'always' ? own?.timeout : props.timeout;
  const queue = queued?.queue;
  const identity: Identity = {
    kind: 'job',
    submitter: submitter.traits,
    name,
    language: props.type ?? (mainFile.endsWith('.py') ? 'Python' : 'Scala'),
    mainFile,
    mainClass: props.mainClass,
    arguments: props.arguments ?? [],
    schedule: schedule ? { cron: schedule.trim(), timeZone, concurrency } : undefined,
    queue,
    timeout: timeout ? seconds(timeout) : undefined,
    onDemand,
    historyUrl: onDemand || schedule ? request.eventLog?.url : undefined,
  };
  const facts = (conf: Strings): Facts[] => {
    const { namespace } = chart;
    const { watchedNamespaces, version } = submitter;
    const schedulers = ROLES.map((role) => props[role]?.schedulerName ?? props.schedulerName);
    const where = {
      submitter: submitter.traits,
      operator: { watchedNamespaces, version },
      namespace,
      queue,
      schedulers,
    };
    const job = { props, schedule: identity.schedule, onDemand, elastic: isElastic(conf), ...where };
    return [submitter.facts, queued?.facts ?? {}, { job, flaws: [...idleProps(own), ...endlessRuns(props)] }];
  };
  const contributions = [
    { origin: 'submitter', defaults: submitter.defaults?.(identity) },
    exitWithMain(request.image),
  ];
  return resolve(request, { identity, contributions, facts, ports: UI_PORT });
}
