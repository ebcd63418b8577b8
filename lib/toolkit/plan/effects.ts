// What applying does to one workload. Each case follows its controller's source, and test/matrix/plan.test.ts.
import { isDeepStrictEqual } from 'node:util';
import { hasEnded, type RunState, stateOf } from '../../submitters';
import { submissionOf, type WorkloadObject } from '../../manifests/workloads';
import { annotationIn, type Effect, type Fields, HIDDEN, labelIn, mapValues, MARKS, nameIn, typeOf } from '../../model';
import { comparable } from './comparable';

/** Who applies. Unlike kubectl, the other two replace an object that cannot take an edit. */
export type Applier = 'kubectl' | 'deploy' | 'Pulumi';

/** One workload, before and after. */
interface Editions {
  /** Its object of the same kind and name, or else the newest that it has under any other. */
  readonly before?: WorkloadObject;
  readonly after: WorkloadObject;
  /** The runs that its schedule has started. Undefined where no cluster was asked. */
  readonly runs?: readonly WorkloadObject[];
  /** The definition under which its driver has recorded a success. */
  readonly succeededAs?: string;
  readonly applier: Applier;
}

const specOf = ({ object }: WorkloadObject) => object.spec ?? {};
const differs = (one: unknown, other: unknown) => !isDeepStrictEqual(comparable(one), comparable(other));

/** Whether two are the same object in a cluster. */
export const isSameObject = (one: WorkloadObject, other: WorkloadObject) =>
  typeOf(one.object) === typeOf(other.object) && nameIn(one.object) === nameIn(other.object);

/** A job's `runId`, which is on its driver, or at the end of its object's name. */
export const runIdOf = ({ driver, object, name, kind }: WorkloadObject) =>
  annotationIn(driver, MARKS.runId) ?? (kind === 'once' ? nameIn(object).slice(name.length + 1) : '');

/** With no cluster to ask, a stream is taken to run, and any other job to have ended. */
function phaseOf(job: WorkloadObject, isLive: boolean): RunState {
  if (isLive) return stateOf(job.object);
  if (specOf(job).suspend) return { phase: 'held' };
  return { phase: job.submitter?.runs.isEndless(specOf(job)) ? 'active' : 'succeeded' };
}

/** The part of a job's spec whose change does something to its run. */
function essenceOf(job: WorkloadObject): Fields {
  const harmless = job.submitter?.runs.harmless;
  return harmless
    ? mapValues(specOf(job), (value, key) => (harmless.includes(key) ? undefined : value))
    : { driver: job.driver };
}

function ofNewObject(after: WorkloadObject): Effect {
  if (after.kind === 'on demand') return 'is ready to be run';
  if (specOf(after).suspend) return 'is held';
  return after.kind === 'schedule' ? 'is scheduled' : 'starts';
}

/** `endsOld` says that a run which is under way goes. */
function ofFreshStart(state: RunState, after: WorkloadObject, endsOld: boolean): Effect {
  const next = ofNewObject(after);
  if (state.phase === 'active' && endsOld) return next === 'starts' ? 'is killed and runs again' : 'is killed';
  return next === 'starts' && (hasEnded(state) || state.phase === 'active') ? 'runs again' : next;
}

const definitionOf = ({ object }: WorkloadObject) => labelIn(object, MARKS.definition);

/** Whether a job has succeeded as it is now defined, and whoever applies it will find that out. */
function hasDoneItsWork(before: WorkloadObject, { after, runs, succeededAs, applier }: Editions): boolean {
  const definition = definitionOf(after);
  if (!definition || definition === HIDDEN) return false;
  if (succeededAs) return succeededAs === definition;
  // A live job with no record is safe only with `deploy`, which writes that.
  if (phaseOf(before, runs !== undefined).phase !== 'succeeded' || (runs && applier !== 'deploy')) return false;
  if (definitionOf(before)) return definitionOf(before) === definition;
  // Releases before 0.2.0 have no definition to compare.
  const programOf = (job: WorkloadObject) => ({ ...submissionOf(job), conf: undefined, runId: runIdOf(job) });
  return applier === 'deploy' && isDeepStrictEqual(programOf(before), programOf(after));
}

/** Whether a job's controller starts it again when its spec changes. */
const restartsOnEdit = ({ submitter }: WorkloadObject) =>
  submitter?.runs.harmless !== undefined && !submitter.traits.ignoresEdits;

function ofJob(before: WorkloadObject, editions: Editions): Effect | undefined {
  const { after, runs, applier } = editions;
  const state = phaseOf(before, runs !== undefined);
  if (!isSameObject(before, after)) return ofFreshStart(state, after, applier === 'Pulumi');
  // Where Pulumi waits for such a job, it replaces the object on any change.
  const isReplaced =
    restartsOnEdit(after) && annotationIn(before.object, 'pulumi.com/waitFor') !== undefined && !specOf(after).suspend;
  if (isReplaced ? differs(specOf(before), specOf(after)) : differs(essenceOf(before), essenceOf(after))) {
    const isHeld = specOf(after).suspend && restartsOnEdit(after);
    if (!isHeld && hasDoneItsWork(before, editions)) return 'stays finished';
    if (after.submitter?.traits.ignoresEdits && applier !== 'deploy') return 'ignores the edit';
    return restartsOnEdit(after) || applier !== 'kubectl' ? ofFreshStart(state, after, true) : 'is refused';
  }
  const isToggled = Boolean(specOf(before).suspend) !== Boolean(specOf(after).suspend);
  return isToggled && !hasEnded(state) ? ofFreshStart(state, after, true) : undefined;
}

/** Whether the API server refuses a job's edit, or its operator ignores that. */
export const cannotBeEdited = (before: WorkloadObject, after: WorkloadObject) =>
  before.kind === 'once' &&
  isSameObject(before, after) &&
  !restartsOnEdit(after) &&
  differs(essenceOf(before), essenceOf(after));

function ofSchedule(before: WorkloadObject, { after, runs = [], applier }: Editions): Effect | undefined {
  const [old, current] = [specOf(before), specOf(after)];
  const [was, is] = [old, current].map((spec) => after.submitter?.schedules?.cronOf?.(spec) ?? spec);
  const isRetimed = was?.schedule !== is?.schedule || was?.timeZone !== is?.timeZone;
  if (isRetimed && after.submitter?.schedules?.keepsNextRun) {
    if (applier !== 'Pulumi') return 'keeps its old next run';
    if (runs.some(({ object }) => !hasEnded(stateOf(object)))) return 'is killed';
  }
  if (isRetimed || Boolean(old.suspend) !== Boolean(current.suspend)) return ofNewObject(after);
  return differs(old, current) ? 'changes from its next run' : undefined;
}

/** Undefined where it does nothing that shows. */
export function effectOn(editions: Editions): Effect | undefined {
  const { before, after } = editions;
  if (!before && editions.succeededAs && editions.succeededAs === definitionOf(after)) return 'stays finished';
  if (!before) return ofNewObject(after);
  if (before.kind === 'once') return ofJob(before, editions);
  if (!isSameObject(before, after)) return ofNewObject(after);
  if (after.kind === 'schedule') return ofSchedule(before, editions);
  if (after.kind === 'server') return differs(before.driver, after.driver) ? 'restarts' : undefined;
  return differs(before.object.data ?? specOf(before), after.object.data ?? specOf(after))
    ? 'changes from its next run'
    : undefined;
}
