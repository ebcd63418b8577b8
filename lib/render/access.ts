// What a workload may do.
import { type Fields, type Resolved, ROLE_SUFFIX, unique } from '../model';
import { makesClaims } from '../spark';
import type { Child } from './renderer';

/** The API group of Roles. */
export const RBAC = 'rbac.authorization.k8s.io';

/** What a driver asks of the API server, by resource. */
function verbsOf({ runtime, conf }: Resolved): Readonly<Record<string, readonly string[]>> {
  const deleteByLabel = runtime.deletesCollections ? ['deletecollection'] : ['list', 'delete'];
  const growsClaims = conf['spark.plugins']?.includes('ExecutorPVCResizePlugin');
  return {
    pods: ['get', 'list', 'watch', 'create', 'patch', 'delete', ...deleteByLabel],
    configmaps: ['create', ...deleteByLabel],
    services: deleteByLabel,
    persistentvolumeclaims: [
      'list',
      ...deleteByLabel,
      ...(makesClaims(conf) ? ['create'] : []),
      ...(growsClaims ? ['get', 'patch'] : []),
    ],
  };
}

const needsRole = ({ kind, props }: Resolved) => kind !== 'history' && props.rbac !== false;

function rulesFor(workloads: readonly Resolved[]): Fields[] {
  const all = workloads.filter(needsRole).map(verbsOf);
  return Object.keys(all[0] ?? {}).map((resource) => {
    const verbs = unique(all.flatMap((needed) => needed[resource] ?? [])).sort();
    return { apiGroups: [''], resources: [resource], verbs };
  });
}

/** Its service account, unless the user brings one. */
export function serviceAccount({ account, props }: Resolved): Child[] {
  if (props.serviceAccount) return [];
  const metadata = { annotations: Object.fromEntries(account.wanted) };
  return [{ id: 'ServiceAccount', apiVersion: 'v1', kind: 'ServiceAccount', fields: { metadata } }];
}

/** What lets its account run executors. A chart has one Role, so its rules are known only when all `peers` are. */
export function permissions(workload: Resolved, peers: readonly Resolved[]): Child[] {
  if (!needsRole(workload)) return [];
  const { account, chart, props } = workload;
  const apiVersion = `${RBAC}/v1`;
  const role = chart.name + ROLE_SUFFIX;
  const rules = () => rulesFor(peers);
  const roleRef = { apiGroup: RBAC, kind: 'Role', name: role };
  const subjects = [{ kind: 'ServiceAccount', name: account.name, namespace: chart.namespace }];
  const sharedAs = props.serviceAccount ? `${role}-${account.name}` : undefined;
  return [
    { id: 'Role', apiVersion, kind: 'Role', fields: { rules }, sharedAs: role },
    { id: 'RoleBinding', apiVersion, kind: 'RoleBinding', fields: { roleRef, subjects }, sharedAs },
  ];
}
