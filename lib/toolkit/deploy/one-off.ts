// What `deploy` does about a changed job that runs when it is applied, where a plain apply would rerun it or be refused.
import { resourceOf } from '../../manifests/workloads';
import { type KubeObject, labelIn, MARKS, nameIn, successRecordOf } from '../../model';
import { stateOf } from '../../submitters';
import type { Change } from '../plan/changes';
import type { Leftover } from '../plan/leftovers';

/** The definition of a job in the output, by whose label an apply can leave that job out. */
export const definitionIn = ({ workload }: Change) => labelIn(workload.object, MARKS.definition) ?? '';

/** Such a job is not applied, so that its object and its driver's log stay as they are. */
export const isLeftFinished = ({ effect, before }: Change) =>
  effect === 'stays finished' && (!before || stateOf(before.object).phase === 'succeeded');

/** The ConfigMap that its driver makes. With it, the job stays finished whoever applies it next. */
export function recordOf(change: Change): KubeObject {
  const { apiVersion = '', kind = '', metadata: { name = '', uid = '' } = {} } = change.before?.object ?? {};
  const metadata = {
    name: successRecordOf(change.name),
    namespace: change.namespace,
    labels: { [MARKS.succeeded]: 'true' },
    ownerReferences: change.before ? [{ apiVersion, kind, name, uid }] : undefined,
  };
  return { apiVersion: 'v1', kind: 'ConfigMap', metadata, data: { definition: definitionIn(change) } };
}

/** The live object that must go before a change can be applied, if any. */
export function replacedBy({ needsReplacing, effect, before, namespace = '' }: Change): Leftover[] {
  if (!needsReplacing || !before || effect === 'stays finished') return [];
  const { object } = before;
  return [
    { resource: resourceOf(object), name: nameIn(object), namespace, object, owner: 'certain', workload: before },
  ];
}
