// What the checks are told of a workload at synth.
import type { ApiObject } from 'cdk8s';
import type { Manifest } from '../cdk8s/manifest';
import { objectOf, plainOf } from '../cdk8s/objects';
import { patchedFacts } from '../manifests/patched';
import { fieldsIn, type Strings, textsIn } from '../model/data';
import type { Facts } from '../model/facts';
import type { Plan } from '../model/plan';
import type { Reference } from '../model/props/references';
import type { PodInputs, Resolved, Settled } from '../model/workload';
import { type Observation, observed } from './inspection';

type Source = { readonly secret: Reference } | { readonly configMap: Reference };
const target = (source: Source) => ('secret' in source ? source.secret : source.configMap);

/** Every Secret, ConfigMap, claim and account that a workload names. */
export function referencesOf({ props, contributions, inputs }: Resolved): Reference[] {
  const ofRoles = Object.values(inputs).flatMap(
    ({ options: { envFrom = [], imagePullSecrets = [] }, env, volumes }) => {
      const variables = Object.values(env).filter((value) => typeof value === 'object');
      const mounted = volumes.flatMap(({ from }) => from ?? []);
      return [...variables.map(target), ...envFrom.map(target), ...imagePullSecrets, ...mounted];
    },
  );
  return [...ofRoles, ...contributions.flatMap(({ trust = [] }) => trust.map(target)), props.serviceAccount ?? ''];
}

/** The data of the Secrets and ConfigMaps among some objects. */
export function sourcesIn(objects: readonly ApiObject[]): unknown[] {
  const sources = objects.filter(({ kind }) => kind === 'Secret' || kind === 'ConfigMap').map(plainOf);
  return sources.map(({ data, stringData, binaryData }) => [data, stringData, binaryData]);
}

function claimsIn(objects: readonly ApiObject[]): Plan['claims'] {
  const modesOf = (claim: ApiObject) => textsIn(fieldsIn(plainOf(claim).spec).accessModes);
  const claims = objects.filter(({ kind }) => kind === 'PersistentVolumeClaim');
  return Object.fromEntries(claims.map((claim) => [claim.name, modesOf(claim)]));
}

function accountFacts({ account: { wanted }, props: { serviceAccount: given } }: Resolved): Facts['account'] {
  if (!given || wanted.length === 0) return { wanted, present: Object.fromEntries(wanted) };
  return { wanted, present: fieldsIn(objectOf(given)?.metadata.toJson()).annotations as Strings | undefined };
}

/** Only what users write as Kubernetes fields can be of the wrong shape. */
function hasRawFields({ options: { podTemplate, tolerations, affinity, mounts } }: PodInputs): boolean {
  return (podTemplate ?? tolerations ?? affinity ?? mounts) !== undefined;
}

/** `objects` are those that it refers to, and `main` is its own. */
export function observeWorkload(
  workload: Settled,
  pods: Plan['pods'],
  objects: ApiObject[],
  main: Manifest,
): Observation[] {
  const { identity, chart, runtime, conf, origins, schemes, image, contents, inputs } = workload;
  const { namespace } = chart;
  const templates = Object.values(inputs).some(hasRawFields) ? pods : undefined;
  const decided = { ...identity, name: main.name, namespace, runtime, conf, origins, schemes };
  const plan: Plan = { ...decided, image, contents, pods, templates, claims: claimsIn(objects) };
  const places = objects.map(({ kind, name, metadata }) => ({ kind, name, there: metadata.namespace }));
  return [
    observed({ account: accountFacts(workload), references: { here: namespace, objects: places } }),
    main.patched ? { value: { object: plainOf(main), before: plan }, factsOf: patchedFacts } : observed({ plan }),
  ];
}
