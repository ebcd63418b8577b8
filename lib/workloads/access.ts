// What a workload may do, and who may reach it.
import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { type Fields, rememberLast, type Strings, unlessEmpty } from '../core/data';
import { rule } from '../core/findings';
import { check, inspect } from '../core/inspection';
import { Manifest } from '../core/manifest';
import { generatedName } from '../core/names';
import { nameOf, objectOf } from '../core/references';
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
  const metadata = {
    name: workload.name,
    labels: unlessEmpty(workload.props.labels),
    ...(fields.metadata as Fields | undefined),
  };
  return new Manifest(workload.owner, id, { apiVersion, kind, ...fields, metadata });
}

const sharedInChart = new WeakMap<Chart, Set<string>>();

/** Makes an object that a chart's workloads share. The first to need it holds it, so that it is applied before them. */
function once(owner: Construct, id: string, kind: string, name: string, fields: Fields): void {
  const chart = Chart.of(owner);
  const made = sharedInChart.get(chart) ?? new Set();
  if (made.has(name)) return;
  sharedInChart.set(chart, made.add(name));
  new Manifest(owner, id, { apiVersion: `${RBAC}/v1`, kind, metadata: { name }, ...fields });
}

const lastRole = rememberLast<string>();

/** Lets an account run executors. */
function bind(workload: Resolved, account: string): void {
  const { owner, namespace, props } = workload;
  const chart = Chart.of(owner);
  const role = lastRole([chart], () => `${generatedName(chart)}-spark-driver`);
  const resources = ['pods', 'services', 'configmaps', 'persistentvolumeclaims'];
  const verbs = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete', 'deletecollection'];
  once(owner, 'Role', 'Role', role, { rules: [{ apiGroups: [''], resources, verbs }] });

  const binding = {
    roleRef: { apiGroup: RBAC, kind: 'Role', name: role },
    subjects: [{ kind: 'ServiceAccount', name: account, namespace }],
  };
  if (props.serviceAccount) once(owner, 'RoleBinding', 'RoleBinding', `${role}-${account}`, binding);
  else objectFor(workload, 'RoleBinding', `${RBAC}/v1`, 'RoleBinding', binding);
}

/** Makes or takes the service account, binds it, and returns its name. */
export function serviceAccountFor(workload: Resolved): string {
  const { owner, contributions, props } = workload;
  const wanted = contributions.flatMap(({ accountAnnotations }) => Object.entries(accountAnnotations ?? {}));
  const annotations: Strings = Object.fromEntries(wanted);
  const given = props.serviceAccount;
  const name = given ? nameOf(given) : workload.name;

  if (wanted.length > 0) {
    inspect(owner, () => {
      const present = given
        ? (objectOf(given)?.metadata.toJson() as { annotations?: Strings })?.annotations
        : annotations;
      const run = (value: { wanted: typeof wanted; annotations: Strings; present?: Strings }) =>
        value.wanted.flatMap(([key, identity]) => {
          if (value.annotations[key] !== identity)
            return [twoIdentities(key, `${identity} and ${value.annotations[key]}`)];
          return value.present?.[key] === identity ? [] : [notAnnotated('serviceAccount', `${key}: ${identity}`)];
        });
      return [check({ wanted, annotations, present }, run)];
    });
  }
  if (!given) {
    inspect(
      owner,
      contributions.flatMap(({ withNewAccount }) => withNewAccount ?? []),
    );
    objectFor(workload, 'ServiceAccount', 'v1', 'ServiceAccount', {
      metadata: { annotations: unlessEmpty(annotations) },
    });
  }
  if (workload.kind !== 'history' && props.rbac !== false) bind(workload, name);
  return name;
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
