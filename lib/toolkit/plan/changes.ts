// Pairs each workload of an output with what it was before, in a cluster or in an older output.
import { hasEnded, stateOf } from '../../submitters';
import { newestFirst, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import {
  type Facts,
  grouped,
  HIDDEN,
  type KubeObject,
  labelIn,
  MARKS,
  nameIn,
  successRecordOf,
  unique,
} from '../../model';
import { causesOf, type ContextOf } from './causes';
import { withAppliedSpec } from './comparable';
import { type Applier, cannotBeEdited, effectOn, isSameObject, runIdOf } from './effects';

/** What applying does to one workload. */
export type Change = NonNullable<Facts['change']> & {
  readonly workload: WorkloadObject;
  readonly before?: WorkloadObject;
  /** Its object must be deleted before the edit can be applied. */
  readonly needsReplacing?: boolean;
};

/** What the workloads are compared with. */
interface Before {
  readonly workloads: readonly WorkloadObject[];
  /** They come from a cluster, and so have a status. */
  readonly isLive: boolean;
  /** The ConfigMaps in which drivers have recorded a success. */
  readonly records?: readonly KubeObject[];
  readonly applier: Applier;
  readonly contextOf?: ContextOf;
}

const keyOf = ({ namespace, name }: WorkloadObject) => `${namespace}/${name}`;

/** Of the objects that a workload has under other names, one that still runs matters most. */
function predecessorOf(after: WorkloadObject, earlier: readonly WorkloadObject[]): WorkloadObject | undefined {
  const others = earlier.filter(({ kind }) => kind !== 'run').sort(newestFirst);
  const running = others.find(({ kind, object }) => kind === 'once' && !hasEnded(stateOf(object)));
  return others.find((other) => isSameObject(other, after)) ?? running ?? others[0];
}

function changeOf(
  after: WorkloadObject,
  earlier: readonly WorkloadObject[],
  { isLive, records, applier, contextOf = () => undefined }: Before,
): Change[] {
  const found = predecessorOf(after, earlier);
  if (
    found &&
    after.kind === 'on demand' &&
    isSameObject(found, after) &&
    JSON.stringify(after.object.data ?? {}).includes(HIDDEN)
  )
    return [];
  const [before] = found && isLive ? workloadsIn([withAppliedSpec(found.object, after.object)], found.name) : [found];
  const runs = isLive ? earlier.filter(({ kind }) => kind === 'run') : undefined;
  const { name, namespace } = after;
  const record = records?.find((one) => nameIn(one) === successRecordOf(name) && one.metadata?.namespace === namespace);
  const effect = effectOn({ before, after, runs, applier, succeededAs: record?.data?.definition });
  if (!effect) return [];

  const newRunId = before !== undefined && before.kind === after.kind && runIdOf(before) !== runIdOf(after);
  const hadFailed = before?.kind === 'once' && stateOf(before.object).phase === 'failed';
  const needsReplacing = before && cannotBeEdited(before, after);
  const isRefused = needsReplacing && applier === 'kubectl' && !after.submitter?.traits.ignoresEdits;
  const change = { workload: after, before, name, namespace, effect, newRunId, hadFailed, needsReplacing, isRefused };
  if (!before && effect === 'stays finished') return [{ ...change, causes: ['its object was cleaned up'] }];
  if (before?.kind !== after.kind)
    return [{ ...change, causes: [before ? `it is now ${KIND_WORDS[after.kind]}` : 'it is new'] }];
  if (!labelIn(before.driver, MARKS.workload)) return [{ ...change, causes: ['it is adopted'] }];
  const causes = unique([...(newRunId ? ['runId'] : []), ...causesOf(before, after, contextOf)]);
  const [old, current] = [before, after].map(({ object }) => labelIn(object, MARKS.definition));
  return [{ ...change, causes: causes.length > 0 ? causes : [old === current ? 'its spec' : 'its own props'] }];
}

const KIND_WORDS = {
  once: 'run once',
  schedule: 'on a schedule',
  'on demand': 'on demand',
  server: 'a server',
  run: 'a run',
};

function removal(workload: WorkloadObject, byPulumi: boolean): Change {
  const { name, namespace, kind, submitter, object } = workload;
  const { spec = {} } = object;
  const isStream = kind === 'once' && !spec.suspend && submitter?.runs.isEndless(spec);
  const causes = [`it is gone from the output${byPulumi ? '' : ', and stays unless you prune'}`];
  const effect = byPulumi && isStream ? 'is killed' : 'is removed';
  return { workload, name, namespace, effect, causes, newRunId: false };
}

/** The changes. Only an older output tells what was removed, since a cluster also holds the workloads of others. */
export function changesOf(wanted: readonly WorkloadObject[], before: Before): Change[] {
  const earlier = grouped(before.workloads, (workload) => [keyOf(workload)]);
  const kept = new Set(wanted.map(keyOf));
  const removed = before.isLive ? [] : before.workloads.filter((workload) => !kept.has(keyOf(workload)));
  return [
    ...wanted.flatMap((after) => changeOf(after, earlier.get(keyOf(after)) ?? [], before)),
    ...removed.map((workload) => removal(workload, before.applier === 'Pulumi')),
  ];
}
