// The jobs and runs of a namespace: from their objects, and from history servers for those that are gone.
import { type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { annotationIn, createdAt, grouped, labelIn, MARKS, nameIn, unique } from '../../model';
import { CONTROLLED_KINDS, hasEnded, type RunKind, stateOf } from '../../submitters';
import { ifFails, type Kubectl } from '../kubectl';
import { type Attempt, attemptsOn } from './records';
import { scheduleOf, type ScheduleState } from './schedule';

/** One run. Times are in milliseconds. */
export interface ListedRun {
  readonly job: string;
  readonly name: string;
  readonly state: 'queued' | 'running' | 'succeeded' | 'failed' | 'unknown';
  readonly startedAt: number;
  readonly endedAt?: number;
  readonly attempts: number;
  /** Undefined if its object is gone. */
  readonly kind?: RunKind;
  /** The name of the workflow's run whose step it is. */
  readonly stepOf?: string;
  /** Oldest first. */
  readonly records: readonly Attempt[];
}

/** What is known of a namespace. */
export interface Listing {
  readonly kubectl: Kubectl;
  readonly namespace: string;
  /** Every job that is deployed or has a run, with its schedule if it has one. */
  readonly jobs: ReadonlyMap<string, ScheduleState | undefined>;
  /** Newest first. */
  readonly runs: readonly ListedRun[];
  /** The address of each history server, by its mark. */
  readonly addresses: ReadonlyMap<string, string>;
  /** What could not be read, and why. */
  readonly unknown: readonly string[];
  /** Every job's and run's object could be read. */
  readonly isWhole: boolean;
}

function listed({ name: job, object, submitter }: WorkloadObject): ListedRun {
  const state = stateOf(object);
  const { isRunning, attempts = 0, endedAt = '' } = submitter?.runs.progressOf(object.status ?? {}) ?? {};
  const underWay = isRunning && state.phase === 'active' ? 'running' : 'queued';
  return {
    job,
    name: nameIn(object),
    state: state.phase === 'succeeded' || state.phase === 'failed' ? state.phase : underWay,
    startedAt: Date.parse(createdAt(object)),
    endedAt: (hasEnded(state) && Date.parse(endedAt)) || undefined,
    attempts,
    kind: submitter?.runs,
    stepOf: labelIn(object, MARKS.workflowRun),
    records: [],
  };
}

/** An attempt with no end was killed, unless its object may be among those that could not be read. */
function recorded(records: readonly Attempt[], isWhole: boolean): ListedRun {
  const { job, run: name, endedAt, exitCode } = records.at(-1) as Attempt;
  const ofFailure = isWhole ? 'failed' : 'unknown';
  const startedAt = records[0]?.startedAt ?? 0;
  return {
    job,
    name,
    state: exitCode === 0 ? 'succeeded' : ofFailure,
    startedAt,
    endedAt,
    attempts: records.length,
    records,
  };
}

/** Reads a namespace. The records of its runs can be read until `signal` ends. */
export async function listRuns(kubectl: Kubectl, namespace: string, signal: AbortSignal): Promise<Listing> {
  const [jobs, live, unknown] = [new Map<string, ScheduleState | undefined>(), [] as ListedRun[], [] as string[]];
  const servers = new Map<string, Promise<Attempt[]>>();
  const addresses = new Map<string, string>();
  let isWhole = true;

  function take(workload: WorkloadObject): void {
    const { name, kind, driver } = workload;
    const server = annotationIn(driver, MARKS.historyServer)?.replace(/^\//, `${namespace}/`);
    const unread = ({ message }: Error) => (unknown.push(`the runs in the history server ${server}: ${message}`), []);
    if (server && !servers.has(server))
      servers.set(server, attemptsOn(kubectl, server, namespace, signal).catch(unread));
    const address = annotationIn(workload.run, MARKS.history);
    if (server && (address ?? !addresses.has(server)))
      addresses.set(server, address ?? `http://${server.replace(/(.*)\/(.*):/, '$2.$1.svc:')}`);
    if (kind === 'server') return;
    jobs.set(name, kind === 'schedule' ? scheduleOf(workload, Date.now()) : jobs.get(name));
    if (kind === 'run' || kind === 'once') live.push(listed(workload));
  }

  async function takeAll({ type, resource, version }: Pick<RunKind, 'type' | 'resource' | 'version'>): Promise<void> {
    const [[group, kind], [plural]] = [type.split('/'), resource.split('.')];
    const apiVersion = `${group}/${version}`;
    // The items of a built-in kind's list do not name their kind.
    for await (const page of kubectl.pages(apiVersion, `${plural}`, namespace))
      workloadsIn(page.map((object) => ({ ...object, apiVersion, kind }))).forEach(take);
  }

  const refused = (resource: string) => (error: unknown) =>
    ifFails(['forbidden', 'unknown kind'], ({ kind, message }) => {
      if (kind === 'unknown kind') return;
      unknown.push(`the ${resource} of ${namespace}: ${message}`);
      isWhole = false;
    })(error);
  const kinds = [...CONTROLLED_KINDS, { type: 'apps/Deployment', resource: 'deployments.apps', version: 'v1' }];
  const onDemand = kubectl.list('configmaps', { namespace, selector: MARKS.onDemand });
  await Promise.all([
    ...kinds.map((kind) => takeAll(kind).catch(refused(kind.resource))),
    onDemand.then((maps) => workloadsIn(maps).forEach(take), refused('configmaps')),
  ]);

  const records = grouped((await Promise.all(servers.values())).flat(), ({ job, run }) => [`${job}/${run}`]);
  const keyOf = ({ job, name }: ListedRun) => `${job}/${name}`;
  const liveKeys = new Set(live.map(keyOf));
  // A job that runs when it is applied may have had an earlier object of the same name.
  const ownRecords = (run: ListedRun) =>
    records.get(keyOf(run))?.filter(({ startedAt }) => startedAt >= run.startedAt - 5000) ?? [];
  const gone = [...records].flatMap(([key, attempts]) => (liveKeys.has(key) ? [] : recorded(attempts, isWhole)));
  for (const job of unique(gone.map((run) => run.job))) jobs.set(job, jobs.get(job));
  const runs = [...live.map((run) => ({ ...run, records: ownRecords(run) })), ...gone];
  return {
    kubectl,
    namespace,
    jobs,
    runs: runs.sort((a, b) => b.startedAt - a.startedAt),
    addresses,
    unknown,
    isWhole,
  };
}
