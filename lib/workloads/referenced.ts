// The objects that a workload refers to, as far as this App defines them.
import { ApiObject, Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import type { Strings } from '../core/data';
import { digest } from '../core/digest';
import { rule } from '../core/findings';
import { type Check, check, revisionOf } from '../core/inspection';
import { plainOf } from '../core/manifest';
import { ROLES } from '../core/plan';
import { objectOf, type Reference } from '../core/references';
import { derive } from '../core/tokens';
import type { Resolved } from './resolve';

const otherNamespace = rule(
  'other-namespace',
  'error',
  'It is in namespace {there}, and a pod in {here} can only use objects of its own namespace.',
  "Define it in the workload's chart, or in another with the same namespace.",
);

type Source = { readonly secret: Reference } | { readonly configMap: Reference };
const target = (source: Source) => ('secret' in source ? source.secret : source.configMap);

function referencesOf(workload: Resolved): Reference[] {
  const { props, contributions } = workload;
  const ofRoles = ROLES.flatMap((role) => {
    const {
      options: { envFrom = [], imagePullSecrets = [] },
      env,
      volumes,
    } = workload.inputs[role];
    const variables = Object.values(env).filter((value) => typeof value === 'object');
    return [
      ...[...variables, ...envFrom].map(target),
      ...imagePullSecrets,
      ...volumes.flatMap(({ from }) => from ?? []),
    ];
  });
  return [
    ...new Set([
      ...ofRoles,
      ...contributions.flatMap(({ trust = [] }) => trust.map(target)),
      props.serviceAccount ?? '',
    ]),
  ];
}

const REFERABLE = ['Secret', 'ConfigMap', 'PersistentVolumeClaim'];
const indexes = new WeakMap<Chart, { revision: number; index: Map<string, ApiObject[]> }>();

/** A chart's Secrets, ConfigMaps and claims by name. */
function indexOf(owner: IConstruct): Map<string, ApiObject[]> {
  const chart = Chart.of(owner);
  const [known, revision] = [indexes.get(chart), revisionOf(chart)];
  if (known?.revision === revision) return known.index;
  const index = new Map<string, ApiObject[]>();
  for (const object of chart.node.findAll()) {
    if (!(object instanceof ApiObject) || !REFERABLE.includes(object.kind)) continue;
    index.set(object.name, [...(index.get(object.name) ?? []), object]);
  }
  indexes.set(chart, { revision, index });
  return index;
}

/** The objects of this App that a workload refers to. */
export function objectsOf(workload: Resolved): ApiObject[] {
  const index = indexOf(workload.owner);
  const named = (name: string) =>
    index.get(name)?.filter(({ metadata }) => metadata.namespace === workload.namespace) ?? [];
  return [
    ...new Set(
      referencesOf(workload).flatMap((reference) =>
        typeof reference === 'string' ? named(reference) : (objectOf(reference) ?? []),
      ),
    ),
  ];
}

/** Refuses references across namespaces. */
export function checkReferences(workload: Resolved, objects: readonly ApiObject[]): Check {
  const places = objects.map(({ kind, name, metadata }) => ({ kind, name, there: metadata.namespace }));
  return check({ places, here: workload.namespace }, (value) =>
    value.places.flatMap(({ kind, name, there }) =>
      value.here && there && there !== value.here ? [otherNamespace(kind, name, { there, here: value.here })] : [],
    ),
  );
}

/** The access modes of the claims among some objects. */
export function claimsIn(objects: readonly ApiObject[]): Record<string, readonly string[]> {
  const claims = objects.filter(({ kind }) => kind === 'PersistentVolumeClaim');
  return Object.fromEntries(
    claims.map((claim) => [
      claim.name,
      (plainOf(claim).spec as { accessModes?: string[] } | undefined)?.accessModes ?? [],
    ]),
  );
}

/** An annotation that changes with its Secrets and ConfigMaps, and with `more`, so that a server restarts. */
export function restartAnnotation(workload: Resolved, more = ''): Strings {
  const contents = objectsOf(workload)
    .filter(({ kind }) => kind === 'Secret' || kind === 'ConfigMap')
    .map(plainOf)
    .map(({ data, stringData, binaryData }) => [data, stringData, binaryData]);
  return {
    'spark-constructs/inputs': derive([workload.name, more, contents], (all) => digest(JSON.stringify(all), 16)),
  };
}
