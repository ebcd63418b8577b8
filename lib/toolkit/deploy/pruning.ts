// Decides which of the leftovers `deploy` deletes, and when.
import type { WorkloadObject } from '../../manifests/workloads';
import { labelIn } from '../../model';
import { QUEUE_LABEL } from '../../queues/kueue';
import { hasEnded, stateOf } from '../../submitters';
import { type Leftover, type Ownerships } from '../plan/leftovers';

/** What a deployment deletes and keeps. */
export interface Pruning {
  /** Schedules and streams, which must have stopped before what replaces them starts. */
  readonly before: readonly Leftover[];
  readonly after: readonly Leftover[];
  /** Runs in progress and what they need. A later deployment deletes them. */
  readonly kept: readonly Leftover[];
  /** The runs of each schedule that has one in progress. They outlive it. */
  readonly orphans: ReadonlyMap<Leftover, readonly WorkloadObject[]>;
}

/** Whether a run has started, or will start by itself, and has not ended. */
const isInProgress = ({ kind, object }: WorkloadObject) =>
  (kind === 'run' || kind === 'once') &&
  !hasEnded(stateOf(object)) &&
  (!object.spec?.suspend || labelIn(object, QUEUE_LABEL) !== undefined);

const isOwnedBy =
  ({ object }: Leftover) =>
  (run: WorkloadObject) =>
    run.object.metadata?.ownerReferences?.some(({ uid }) => uid === object.metadata?.uid);

/** Sorts what is left over of an output. */
export async function pruningOf(ownerships: Ownerships): Promise<Pruning> {
  const [before, after, kept]: [Leftover[], Leftover[], Leftover[]] = [[], [], []];
  const orphans = new Map<Leftover, WorkloadObject[]>();
  const found = await ownerships.workloads();
  const all = found.filter(({ owner }) => owner === 'certain');

  for (const namespace of ownerships.namespaces) {
    const { workloads: live, unseenTypes } = await ownerships.survey.workloads(namespace);
    for (const leftover of all.filter((one) => one.namespace === namespace)) {
      const workload = leftover.workload as WorkloadObject;
      const runs = live.filter(isOwnedBy(leftover));
      if (runs.some(isInProgress)) orphans.set(leftover, runs);
      if (workload.kind === 'schedule' || ownerships.isLiveStream(workload)) before.push(leftover);
      else (isInProgress(workload) ? kept : after).push(leftover);
    }

    const isStopped = ({ object }: WorkloadObject) => before.some((leftover) => leftover.object === object);
    const running = JSON.stringify(
      live.filter((one) => isInProgress(one) && !isStopped(one)).map(({ driver }) => driver),
    );
    const supporting = await ownerships.supporting(namespace);
    // A run names its service account, but not the Role and the binding that it needs too.
    const mayBeOthers = found.some((one) => one.namespace === namespace && one.owner === 'possible');
    const mayBeInUse =
      mayBeOthers || unseenTypes.length > 0 || supporting.some(({ name }) => running.includes(`"${name}"`));
    (mayBeInUse ? kept : after).push(...supporting);
  }
  // A stream may take minutes to stop, in which a schedule would go on starting runs.
  const isSchedule = ({ workload }: Leftover) => Number(workload?.kind === 'schedule');
  return { before: before.sort((a, b) => isSchedule(b) - isSchedule(a)), after, kept, orphans };
}

/** What is still to be deleted of what the user has confirmed. A run may have started while they read the plan. */
export async function stillToPrune(confirmed: Pruning, ownerships: Ownerships): Promise<Pruning> {
  const keyOf = ({ namespace, resource, name }: Leftover) => `${namespace}/${resource}/${name}`;
  const keys = [...confirmed.before, ...confirmed.after].map(keyOf);
  if (keys.length === 0) return confirmed;
  const now = await pruningOf(ownerships.afresh());
  const wasShown = (leftover: Leftover) => keys.includes(keyOf(leftover));
  return { ...now, before: now.before.filter(wasShown), after: now.after.filter(wasShown) };
}
