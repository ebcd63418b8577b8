// What a workload may do, and who may reach it.
import { type Resolved, unlessEmpty } from '../model';
import { WORKLOAD_LABEL } from './pod';
import type { Child } from './renderer';

const RBAC = 'rbac.authorization.k8s.io';
const RESOURCES = ['pods', 'services', 'configmaps', 'persistentvolumeclaims'];
const VERBS = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete', 'deletecollection'];

/** Its service account, unless the user brings one. */
export function serviceAccount({ account, props }: Resolved): Child[] {
  if (props.serviceAccount) return [];
  const metadata = { annotations: unlessEmpty(Object.fromEntries(account.wanted)) };
  return [{ id: 'ServiceAccount', apiVersion: 'v1', kind: 'ServiceAccount', fields: { metadata } }];
}

/** What lets its account run executors. */
export function permissions({ kind, account, chart, props }: Resolved): Child[] {
  if (kind === 'history' || props.rbac === false) return [];
  const apiVersion = `${RBAC}/v1`;
  const role = `${chart.name}-spark-driver`;
  const rules = [{ apiGroups: [''], resources: RESOURCES, verbs: VERBS }];
  const roleRef = { apiGroup: RBAC, kind: 'Role', name: role };
  const subjects = [{ kind: 'ServiceAccount', name: account.name, namespace: chart.namespace }];
  const sharedAs = props.serviceAccount ? `${role}-${account.name}` : undefined;
  return [
    { id: 'Role', apiVersion, kind: 'Role', fields: { rules }, sharedAs: role },
    { id: 'RoleBinding', apiVersion, kind: 'RoleBinding', fields: { roleRef, subjects }, sharedAs },
  ];
}

/** Its network policy, if one is asked for. */
export function networkPolicy({ name, ports, props }: Resolved): Child[] {
  if (!props.networkPolicy) return [];
  const podSelector = { matchLabels: { [WORKLOAD_LABEL]: name } };
  const from = props.networkPolicy === true ? [] : props.networkPolicy.allowFrom;
  const open = Object.values(ports).map((port) => ({ port, protocol: 'TCP' }));
  // An empty list of peers would let everyone in.
  const others = from.length > 0 ? [{ from, ports: open }] : [];
  const spec = { podSelector, policyTypes: ['Ingress'], ingress: [{ from: [{ podSelector }] }, ...others] };
  return [{ id: 'NetworkPolicy', apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy', fields: { spec } }];
}
