// What the other objects of a file tell about a job.
import { type Fields, fieldsIn, grouped, itemsIn, type Manifested, metadataOf, textIn, textsIn } from '../model';
import { mountsOf } from '../spark';

/** Such objects, by namespace, kind and name. */
export type Neighbours = ReadonlyMap<string, readonly Fields[]>;

const BY_NAME = ['PersistentVolumeClaim', 'ServiceAccount', 'Role', 'RoleBinding'];
const OF_NAMESPACE = ['ResourceQuota', 'LimitRange'];

/** Whether an object can tell something about a job. */
export const isNeighbour = ({ kind }: Fields) => [...BY_NAME, ...OF_NAMESPACE].includes(textIn(kind) ?? '');

/** A binding goes by the names of its subjects, and what holds for a whole namespace by none. */
export function neighboursIn(objects: readonly Fields[]): Neighbours {
  return grouped(objects, ({ kind, metadata, subjects }) => {
    const start = `${metadataOf({ metadata })?.namespace} ${textIn(kind)} `;
    if (OF_NAMESPACE.includes(textIn(kind) ?? '')) return [start];
    return (kind === 'RoleBinding' ? itemsIn(subjects) : [fieldsIn(metadata)]).map(({ name }) => start + textIn(name));
  });
}

/** The access modes of a job's PVCs, whether its account has an IAM role, that account's Roles, and its quota. */
export function factsBeside({ workload, account }: Manifested, neighbours: Neighbours) {
  const find = (kind: string, name: unknown) => neighbours.get(`${workload.namespace} ${kind} ${textIn(name)}`) ?? [];
  const modesOf = (claim: string) => textsIn(fieldsIn(find('PersistentVolumeClaim', claim)[0]?.spec).accessModes);
  const names = mountsOf(workload, 'executor').flatMap(({ claim }) => claim ?? []);
  const bound = find('RoleBinding', account).map(({ roleRef }) => fieldsIn(roleRef));
  const hasCpuQuota = find('ResourceQuota', '').some(({ spec }) => 'limits.cpu' in fieldsIn(fieldsIn(spec).hard));
  return {
    claims: Object.fromEntries(names.map((name) => [name, modesOf(name)])),
    irsa: find('ServiceAccount', account).some((one) => metadataOf(one)?.annotations?.['eks.amazonaws.com/role-arn']),
    roles: bound.map(({ kind, name }) => (kind === 'Role' ? find('Role', name)[0] : undefined)),
    limitsCpu: hasCpuQuota && find('LimitRange', '').length === 0,
  };
}
