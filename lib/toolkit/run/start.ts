// Makes one run of a job, as its concurrencyPolicy allows.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  isWorkflow,
  newestFirst,
  parametersOf,
  policyOf,
  resourceOf,
  type WorkloadObject,
  workloadsIn,
} from '../../manifests/workloads';
import { type Finding, itemsIn, type KubeObject, MARKS, nameIn, RUNS_KEPT } from '../../model';
import { hasEnded, type RunKind, stateOf } from '../../submitters';
import { stemOfRuns } from '../../submitters/common';
import { ifFails, type Kubectl } from '../kubectl';
import { type RunFile, withFilesInCluster } from './files';
import { datesAmong, valuesOfRun } from './parameters';

/** What happens during a run. */
export type RunEvent =
  | { readonly type: 'step'; readonly run: Run; readonly event: RunEvent }
  | { readonly type: 'progress'; readonly text: string }
  | { readonly type: 'log'; readonly line: string; readonly isRoutine: boolean }
  | { readonly type: 'ui'; readonly pod: string; readonly port: string }
  | { readonly type: 'findings'; readonly findings: readonly Finding[] };

/** One run, and the way to it. */
export interface Run {
  readonly kubectl: Kubectl;
  readonly namespace: string;
  readonly job: WorkloadObject;
  readonly kind: RunKind;
  readonly name: string;
  /** The values of its date parameters, as `day=2026-01-31`. */
  readonly dates?: string;
  /** Those are not the ones that a run would have by default. */
  readonly isOfOtherDate?: boolean;
  /** Undefined unless the run is of the working tree. */
  readonly files?: readonly RunFile[];
  emit(event: RunEvent): void;
}

/** Names a run before it is made, so that it can be looked for whatever becomes of the request. */
export function nameForRun(job: WorkloadObject): string {
  return `${stemOfRuns(job.name)}-${randomBytes(3).toString('hex')}`;
}

/** A schedule neither waits for a run of another date nor deletes it. */
const isOfSchedule = ({ job, isOfOtherDate }: Run) => job.kind === 'schedule' && !isOfOtherDate;

function objectOf(given: Run): object {
  const { job, name, namespace } = given;
  const { metadata: { labels, annotations } = {} } = job.run;
  const metadata = { name, namespace, labels: { ...labels, [MARKS.onDemand]: job.name }, annotations };
  const run = { ...job.run, metadata };
  if (!isOfSchedule(given)) return run;
  // Marked as the schedule's own, so that its controller waits for it and cleans it up.
  const { apiVersion, kind: ownerKind, metadata: owner } = job.object;
  const ownerReferences = [
    { apiVersion, kind: ownerKind, name: nameIn(job.object), uid: owner?.uid, controller: true },
  ];
  const label = job.submitter?.schedules?.runLabel;
  const mark = label ? { [label]: nameIn(job.object) } : {};
  return {
    ...run,
    metadata: { ...metadata, labels: { ...(isWorkflow(job) ? metadata.labels : labels), ...mark }, ownerReferences },
  };
}

/** The job's runs, whoever started them, newest first. */
async function runsOf({ kubectl, kind, namespace, job }: Run): Promise<WorkloadObject[]> {
  return workloadsIn(await kubectl.list(kind.resource, { namespace }))
    .filter(({ name }) => name === job.name)
    .sort(newestFirst);
}

/** Deletes runs of its job, and waits until their pods have gone. */
export function deleteRuns({ kubectl, kind, namespace }: Run, names: readonly string[]): Promise<unknown> {
  return kubectl.run([
    'delete',
    kind.resource,
    ...names,
    `--namespace=${namespace}`,
    '--cascade=foreground',
    '--ignore-not-found',
  ]);
}

const namesOf = (runs: readonly WorkloadObject[]) => runs.map(({ object }) => nameIn(object));

/** A job that was held before it became one on demand does not count, since nothing will start it. */
const isUnderWay = ({ kind, object }: WorkloadObject) =>
  !hasEnded(stateOf(object)) && (kind === 'run' || !object.spec?.suspend);

/** The names of those among some runs that would work on the same dates as this one. */
const overlapping = ({ dates = '' }: Run, runs: readonly WorkloadObject[]) =>
  namesOf(
    runs
      .filter(isUnderWay)
      .filter((other) => ['', dates].includes(datesAmong(parametersOf(other), valuesOfRun(other)))),
  );

/** A CronJob and a CronWorkflow wait only for the runs in their status. Returns a warning if it could not be told. */
async function tellSchedule({ kubectl, namespace, job, name }: Run, made: KubeObject): Promise<string[]> {
  const entry = { apiVersion: made.apiVersion, kind: made.kind, name, namespace, uid: made.metadata?.uid };
  const target = [resourceOf(job.object), nameIn(job.object)] as const;
  try {
    const { metadata, status } = (await kubectl.get(...target, namespace)) ?? {};
    const patch = {
      metadata: { resourceVersion: metadata?.resourceVersion },
      status: { active: [...itemsIn(status?.active), entry] },
    };
    await kubectl.run([
      'patch',
      ...target,
      `--namespace=${namespace}`,
      ...(job.submitter?.schedules?.hasPlainStatus ? [] : ['--subresource=status']),
      '--type=merge',
      `--patch=${JSON.stringify(patch)}`,
    ]);
    return [];
  } catch (error) {
    return [`The schedule could not be told of this run, and may start another beside it: ${(error as Error).message}`];
  }
}

/** Another `run` may still have to report one that has just ended. */
const GRACE = 10_000;

/** No controller looks after the runs that no schedule owns. */
async function dropOldRuns(run: Run, others: readonly WorkloadObject[]): Promise<void> {
  const { successfulRunHistoryLimit: succeeded, failedRunHistoryLimit: failed } = policyOf(run.job);
  // An orchestrator starts its runs from a template with a generateName, and cleans them up itself.
  const own = others.filter(
    ({ kind, object }) => kind === 'run' && !object.metadata?.generateName && !object.metadata?.ownerReferences,
  );
  const hasJustEnded = ({ object }: WorkloadObject) =>
    Date.parse(run.kind.progressOf(object.status ?? {}).endedAt ?? '') > Date.now() - GRACE;
  const old = Object.entries({ succeeded, failed }).flatMap(([phase, limit]) =>
    own
      .filter(({ object }) => stateOf(object).phase === phase)
      .slice(Number(limit ?? RUNS_KEPT))
      .filter((one) => !hasJustEnded(one)),
  );
  if (old.length > 0) await deleteRuns(run, namesOf(old)).catch(ifFails(['forbidden'], () => undefined));
}

const RIVAL_POLLS = 10;

/** Two people may have found the way clear at the same moment. The greater name gives way at once, and the other waits for that. */
async function rivalOf(run: Run): Promise<string | undefined> {
  for (let polls = 0; ; polls++) {
    const rivals = overlapping(run, await runsOf(run)).filter((other) => other !== run.name);
    if (rivals.length === 0 || rivals.some((other) => other < run.name) || polls === RIVAL_POLLS) return rivals[0];
    await sleep(1000);
  }
}

/** The answer may be lost although the object was made. To try again would then run the job twice. */
async function foundDespite(error: Error, { kubectl, kind, name, namespace }: Run): Promise<KubeObject> {
  const found = await kubectl.get(kind.resource, name, namespace).catch(() => {
    throw new Error(
      `${error.message}\nThe run ${name} may have started all the same. Look for it before you try again.`,
    );
  });
  if (!found) throw error;
  return found;
}

/** Makes the run's object, and deletes older ones unless `keepsOld`. Returns what the user should know of how that went. */
export async function startRun(run: Run, keepsOld = false): Promise<string[]> {
  const { kubectl, job, kind, name } = run;
  const deployed = policyOf(job).concurrencyPolicy ?? 'Allow';
  // Trying out an edit is no reason to end a real run.
  const policy = run.files && deployed === 'Replace' ? 'Forbid' : deployed;
  const refusal = (other: string | undefined) =>
    new Error(
      `${other} is still running, and the job's concurrencyPolicy is ${deployed}, so nothing was started. Wait, or delete it:\n  ${kubectl.typed('delete', kind.resource, `${other}`, '--namespace', run.namespace)}`,
    );
  const create = (...flags: string[]) =>
    kubectl.run(['create', '--filename=-', '--output=json', ...flags], JSON.stringify(objectOf(run)));

  const others = await runsOf(run);
  const underWay = overlapping(run, others);
  if (policy === 'Forbid' && underWay.length > 0) throw refusal(underWay[0]);
  const replaced = policy === 'Replace' ? underWay : [];
  if (replaced.length > 0) {
    // No run is ended for one that would then be refused.
    await create('--dry-run=server');
    await deleteRuns(run, replaced);
  }
  const notes = replaced.map((other) => `Ended ${other}, since the job's concurrencyPolicy is Replace.`);
  const make = () => create().then(JSON.parse, (error: Error) => foundDespite(error, run));
  const made = await withFilesInCluster(run, make, (note) => notes.push(note));
  const noting = (what: string) => (error: Error) =>
    void notes.push(`The run has started, but ${what}: ${error.message}`);
  const rival = policy === 'Forbid' && (await rivalOf(run).catch(noting('another may have too')));
  if (rival) {
    await deleteRuns(run, [name]);
    throw refusal(rival);
  }
  if (!isOfSchedule(run) && !keepsOld) await dropOldRuns(run, others).catch(noting('older runs could not be deleted'));
  if (isOfSchedule(run) && !job.submitter?.schedules?.runLabel && policy !== 'Allow')
    notes.push(...(await tellSchedule(run, made)));
  return notes;
}
