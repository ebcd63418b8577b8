// What the submitters spell alike.
import {
  containerName,
  defined,
  derive,
  type Fields,
  hasToken,
  type JobOptions,
  literal,
  type PodTemplate,
  type Strings,
  MARKS,
  type Resolved,
  type Role,
  type RunPolicy,
  RUNS_KEPT,
  type Settled,
  textIn,
  type WorkloadSpec,
} from '../model';
import { type PodExtras, podTemplate } from '../render/pod/template';
import { startupExtras } from '../render/startup';
import { NO_BOUND } from '../spark';

type Job = Resolved<JobOptions>;

const LONGEST_NAME = 63;

/** The name for a kind of object that runs again only if it is new. */
export function nameWithRunId({ name, props: { runId, name: given }, schedule }: Job): string {
  if (!runId || schedule) return name;
  const whole = `${name}-${runId}`;
  if (given || hasToken(runId)) return whole;
  // A generated name gives up the letters before its hash, where both would not fit.
  const excess = whole.length - LONGEST_NAME;
  const hashStart = name.lastIndexOf('-');
  return excess > 0 ? whole.slice(0, hashStart - excess) + whole.slice(hashStart) : whole;
}

/** What the names of the runs that `run` starts begin with. It leaves room for the endings of the pods' names. */
export const stemOfRuns = (job: string) => derive(job, (name) => name.slice(0, 44).replace(/-+$/, ''));

/** How often a failed run starts again. */
export const retriesOf = ({ props: { retries = 0 } }: Job) => (retries === 'always' ? NO_BOUND : retries);

/** All of a batch job's work is lost with its driver, so Karpenter and the cluster autoscaler are to leave it be. */
export const NO_EVICTION = {
  'karpenter.sh/do-not-disrupt': 'true',
  'cluster-autoscaler.kubernetes.io/safe-to-evict': 'false',
};

/** What a job adds to a role's pods. Executors have the deadline too, since one that hangs may outlive its driver. */
export function jobExtras(job: Settled<JobOptions>, role: Role): PodExtras {
  const { submitter, timeout } = job;
  const { runId, retries } = job.props;
  const spec = { activeDeadlineSeconds: timeout };
  if (role === 'executor') return { spec, ...startupExtras(job, role) };
  // Through this annotation `runId` changes the pod. An operator that ignores edits heeds only a new name.
  const run = runId && !submitter.ignoresEdits ? { [MARKS.runId]: runId } : undefined;
  const server = { [MARKS.historyServer]: job.historyServer };
  const annotations = Object.assign(defined(server), retries === 'always' ? undefined : NO_EVICTION, run);
  return { spec, annotations, ...startupExtras(job, role) };
}

/** The pod templates of a job in cluster mode. */
export function clusterPods(job: Settled<JobOptions>): WorkloadSpec['pods'] {
  const templateOf = (role: Role) => podTemplate(job, role, jobExtras(job, role));
  return { driver: templateOf('driver'), executor: templateOf('executor') };
}

/** A schedule as a CronJob and Kubeflow both spell it, but for their word for a run. */
export function scheduleFields(
  schedule: NonNullable<WorkloadSpec['schedule']>,
  props: RunPolicy,
  run: 'Run' | 'Jobs',
): Fields {
  return {
    schedule: schedule.cron,
    timeZone: schedule.timeZone,
    concurrencyPolicy: schedule.concurrency,
    [`successful${run}HistoryLimit`]: props.successfulRunHistoryLimit ?? RUNS_KEPT,
    [`failed${run}HistoryLimit`]: props.failedRunHistoryLimit ?? RUNS_KEPT,
  };
}

/** The schedule in a spec that `scheduleFields` wrote. */
export function scheduleIn({ schedule, timeZone, concurrencyPolicy }: Fields): WorkloadSpec['schedule'] {
  return { cron: textIn(schedule) ?? '', timeZone: textIn(timeZone), concurrency: textIn(concurrencyPolicy) };
}

/** The namespaces in one of an operator's settings. */
export const namespacesIn = (list = '') => list.split(',').map((name) => name.replaceAll('"', '').trim());

/** A driver's pod in which Spark's container has these variables, in place of any of their names. */
export function withVariables(pod: PodTemplate, variables: Strings): PodTemplate {
  const containers = pod.spec?.containers?.map((container) => {
    if (container.name !== containerName('driver')) return container;
    const kept = container.env?.filter(({ name = '' }) => !Object.hasOwn(variables, name)) ?? [];
    return {
      ...container,
      env: [...kept, ...Object.entries(variables).map(([name, value]) => ({ name, value: literal(value) }))],
    };
  });
  return { ...pod, spec: { ...pod.spec, containers } };
}
