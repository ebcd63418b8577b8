import {
  type Contribution,
  type Facts,
  type Identity,
  type ImageTraits,
  type JobOptions,
  type Misuse,
  type QueueChoice,
  ROLES,
  type Settings,
  type Strings,
  type SubmitterTraits,
} from '../../model';
import { seconds } from '../../model/units';
import { isBefore, isElastic, NO_MAIN_FILE, OURS, PLUGINS_KEY, SQL_FILE_KEY } from '../../spark';
import { definitionOf } from './definition';
import { parametersOf } from './parameters';
import { fromProp } from '../layers';
import { type Resolution, type ResolveRequest, UI_PORT } from '../request';
import { resolve } from '../resolve';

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

const NEED_SCHEDULE = ['timeZone', 'concurrencyPolicy', 'successfulRunHistoryLimit', 'failedRunHistoryLimit'] as const;
const NOT_ON_DEMAND = ['schedule', 'timeZone', 'suspend', 'runId'] as const;

/** Shared defaults may hold these props for other jobs, so only the job's own count. */
function idleProps(own: Partial<JobOptions> = {}): Misuse[] {
  if (own.schedule && !own.onDemand) return [];
  const cause = own.onDemand ? 'onDemand' : 'noSchedule';
  const idle: readonly (keyof JobOptions)[] = own.onDemand ? NOT_ON_DEMAND : NEED_SCHEDULE;
  const hasDate = Object.values(own.parameters ?? {}).some(({ type }) => type === 'date');
  const given = idle.filter((at) => own[at] !== undefined && own[at] !== false && !(at === 'timeZone' && hasDate));
  return given.map((at) => ({ cause, at, value: `${own[at]}` }));
}

/** Without the props that say when an applied job runs. */
function forDemand(request: ResolveRequest<JobOptions>): ResolveRequest<JobOptions> {
  const { schedule, suspend, runId, ...props } = request.props;
  return { ...request, props };
}

/** A thread that outlives the program's main method would keep its driver running. */
function exitWithMain({ runtime, hasOwnJar }: ImageTraits): Contribution {
  const origin = 'spark-constructs';
  if (runtime.exitsWithMain) return { origin, defaults: { 'spark.submit.callSystemExitOnMainExit': true } };
  return { origin, append: hasOwnJar ? { [PLUGINS_KEY]: OURS.exitWithMain } : undefined };
}

/** Our jar measures what a run uses, and keeps its record up to date. */
function recording({ isRecorded }: Identity): Contribution {
  const plugins = isRecorded ? [OURS.usage, OURS.recordWhileRunning] : [OURS.usage];
  return { origin: 'spark-constructs', append: { [PLUGINS_KEY]: plugins.join() } };
}

/** Our jar has the main class that runs a SQL file. */
function sqlSettings({ props, image }: ResolveRequest<JobOptions>): Contribution {
  const unused = (['arguments', 'mainClass', 'type'] as const).filter((at) => props[at]?.length);
  const misuses: Misuse[] = unused.map((at) => ({ cause: 'notForSql', at }));
  if (!image.hasOwnJar) misuses.push({ cause: 'noOwnJar', at: 'mainApplicationFile', detail: 'runs SQL files' });
  const { runtime } = image;
  const feature = props.parameters && {
    at: 'parameters of a SQL job',
    since: '3.5',
    runtime,
    has: !isBefore(runtime.spark, '3.5'),
  };
  return fromProp(['mainApplicationFile'], {
    conf: { [SQL_FILE_KEY]: props.mainApplicationFile },
    facts: [{ misuses, feature }],
  });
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
  const isSql = /\.sql$/i.test(mainFile);
  const runsOnce = !onDemand && !schedule;
  const parameters = parametersOf(props);
  const identity: Identity = {
    kind: 'job',
    submitter: submitter.traits,
    name,
    language: props.type ?? (mainFile.endsWith('.py') ? 'Python' : 'Scala'),
    mainFile: isSql ? NO_MAIN_FILE : mainFile,
    mainClass: isSql ? OURS.sqlFile : props.mainClass,
    arguments: props.arguments ?? [],
    // A controller in another zone than the dates' would start runs at times that the driver does not expect.
    schedule: schedule ? { cron: schedule.trim(), timeZone: timeZone ?? parameters.timeZone, concurrency } : undefined,
    queue,
    parameters,
    timeout: timeout ? seconds(timeout) : undefined,
    onDemand,
    historyUrl: runsOnce ? undefined : request.eventLog?.url,
    historyServer: request.eventLog?.server,
    isRecorded: request.eventLog && request.image.hasOwnJar,
    definition: runsOnce ? definitionOf(request, submitter.traits.name) : undefined,
    isRemovedAfter: runsOnce && props.cleanUpAfter !== undefined && !submitter.traits.keepsObject,
    isStream: runsOnce && (props.retries === 'always' || own?.checkpointLocation !== undefined),
  };
  const misuses = idleProps(own);
  if (props.retries === 'always' && schedule) misuses.push({ cause: 'endlessRun', at: 'retries', value: 'always' });
  const { watchedNamespaces, version } = submitter;
  const job = {
    ...identity,
    props,
    namespace: chart.namespace,
    operator: { watchedNamespaces, version },
    schedulers: ROLES.map((role) => props[role]?.schedulerName ?? props.schedulerName),
  };
  const facts = (conf: Strings) => [
    submitter.facts,
    queued?.facts ?? {},
    { job: { ...job, elastic: isElastic(conf) }, misuses },
    { parameters: props.parameters && { ...parameters, isUnattended: !onDemand } },
  ];
  const contributions = [
    { origin: 'submitter', defaults: submitter.defaults?.(identity) },
    exitWithMain(request.image),
    ...(request.image.hasOwnJar ? [recording(identity)] : []),
    ...(isSql ? [sqlSettings(request)] : []),
  ];
  return resolve(request, { identity, contributions, facts, ports: UI_PORT });
}
