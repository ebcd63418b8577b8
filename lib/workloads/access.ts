// What a workload may do, and who may reach it.
import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { type Fields, type Strings, unlessEmpty } from '../core/data';
import { rule } from '../core/findings';
import { check, inspect } from '../core/inspection';
import { Manifest } from '../core/manifest';
import { digest, generatedName } from '../core/names';
import { nameOf, objectOf } from '../core/references';
import { derive } from '../core/tokens';
import { WORKLOAD_LABEL } from './pod';
import type { Resolved } from './resolve';

const RBAC = 'rbac.authorization.k8s.io';

const twoIdentities = rule(
  'identity-clash',
  'error',
  'A service account has one cloud identity, and this workload asks for two.',
  'Use one for the pod, and reach the other from it, as with S3Credentials.assumeRole().',
);
const notAnnotated = rule(
  'account-not-annotated',
  'warning',
  'The service account is made elsewhere, so the library cannot give it the annotation that carries this identity.',
  'Make sure that it has the annotation, or leave serviceAccount out.',
);

/** Makes one of a workload's objects. They all have its name and labels. */
export function objectFor(workload: Resolved, id: string, apiVersion: string, kind: string, fields: Fields): Manifest {
  const metadata = { name: workload.name, labels: unlessEmpty(workload.props.labels), ...(fields.metadata as Fields | undefined) };
  return new Manifest(workload.owner, id, { apiVersion, kind, ...fields, metadata });
}

/** The chart's one Role for drivers. */
function driverRole(scope: Construct): Manifest {
  const chart = Chart.of(scope);
  const id = 'SparkDriverRole';
  return (
    (chart.node.tryFindChild(id) as Manifest | undefined) ??
    new Manifest(chart, id, {
      apiVersion: `${RBAC}/v1`,
      kind: 'Role',
      metadata: { name: `${generatedName(chart)}-spark-driver` },
      rules: [
        {
          apiGroups: [''],
          resources: ['pods', 'services', 'configmaps', 'persistentvolumeclaims'],
          verbs: ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete', 'deletecollection'],
        },
      ],
    })
  );
}

function binding(role: Manifest, account: string, namespace: string | undefined): Fields {
  return {
    roleRef: { apiGroup: RBAC, kind: 'Role', name: role.name },
    subjects: [{ kind: 'ServiceAccount', name: account, namespace }],
  };
}

/** Makes or takes the service account, binds it, and returns its name. */
export function serviceAccountFor(workload: Resolved): string {
  const { owner, namespace, contributions, props } = workload;
  const wanted = contributions.flatMap(({ accountAnnotations }) => Object.entries(accountAnnotations ?? {}));
  const annotations: Strings = Object.fromEntries(wanted);
  const given = props.serviceAccount;
  const name = given ? nameOf(given) : workload.name;

  if (wanted.length > 0) {
    inspect(owner, () => {
      const present = given ? (objectOf(given)?.metadata.toJson() as { annotations?: Strings })?.annotations : annotations;
      const run = (value: { wanted: typeof wanted; annotations: Strings; present?: Strings }) =>
        value.wanted.flatMap(([key, identity]) => {
          if (value.annotations[key] !== identity) return [twoIdentities(key, `${identity} and ${value.annotations[key]}`)];
          return value.present?.[key] === identity ? [] : [notAnnotated('serviceAccount', `${key}: ${identity}`)];
        });
      return [check({ wanted, annotations, present }, run)];
    });
  }
  if (!given) objectFor(workload, 'ServiceAccount', 'v1', 'ServiceAccount', { metadata: { annotations: unlessEmpty(annotations) } });
  if (workload.kind === 'history' || props.rbac === false) return name;

  const role = driverRole(owner);
  if (!given) objectFor(workload, 'RoleBinding', `${RBAC}/v1`, 'RoleBinding', binding(role, name, namespace));
  else bindOnce(role, name, namespace);
  return name;
}

const boundAccounts = new WeakMap<Manifest, Set<string>>();

/** Workloads that share an account share its binding, which so belongs to the chart. */
function bindOnce(role: Manifest, account: string, namespace: string | undefined): void {
  const bound = boundAccounts.get(role) ?? new Set();
  if (bound.has(account)) return;
  boundAccounts.set(role, bound.add(account));
  // An id cannot wait for a token's value, so those are numbered.
  const suffix = /^[-.a-z0-9]+$/.test(account) ? account : `${[...bound].filter((name) => name.includes('_')).length}`;
  new Manifest(role.chart, `SparkDriverBinding-${suffix}`, {
    apiVersion: `${RBAC}/v1`,
    kind: 'RoleBinding',
    metadata: { name: `${role.name}-${derive(account, digest)}` },
    ...binding(role, account, namespace),
  });
}

/** Makes the network policy, if one is asked for. `ports` are those that others may have reason to reach. */
export function networkPolicyFor(workload: Resolved, ports: readonly number[]): void {
  const { networkPolicy } = workload.props;
  if (!networkPolicy) return;
  const podSelector = { matchLabels: { [WORKLOAD_LABEL]: workload.name } };
  const from = networkPolicy === true ? [] : networkPolicy.allowFrom;
  // An empty list of peers would let everyone in.
  const others = from.length > 0 ? [{ from, ports: ports.map((port) => ({ port, protocol: 'TCP' })) }] : [];
  objectFor(workload, 'NetworkPolicy', 'networking.k8s.io/v1', 'NetworkPolicy', {
    spec: { podSelector, policyTypes: ['Ingress'], ingress: [{ from: [{ podSelector }] }, ...others] },
  });
}
