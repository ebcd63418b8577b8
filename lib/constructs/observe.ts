// What the checks are told of a workload at synth.
import type { ApiObject } from 'cdk8s';
import type { Construct } from 'constructs';
import type { Manifest } from '../cdk8s/manifest';
import { objectOf, objectsUnder, plainOf } from '../cdk8s/objects';
import {
  type Facts,
  type Fields,
  type KubeObject,
  type Reference,
  type Resolved,
  type Settled,
  targetOf,
  textsIn,
  unique,
  type WorkloadSpec,
} from '../model';

/** Every Secret, ConfigMap, PVC and account that a workload names. */
export function referencesOf({ props, inputs, alsoReads }: Resolved): Reference[] {
  const references: Reference[] = [props.serviceAccount ?? '', ...alsoReads];
  for (const { options, env, volumes } of [inputs.driver, inputs.executor]) {
    const variables = Object.values(env).filter((value) => typeof value === 'object' && 'key' in value);
    references.push(...variables.map(targetOf), ...(options.envFrom ?? []).map(targetOf));
    references.push(...(options.imagePullSecrets ?? []), ...volumes.map(({ from }) => from ?? ''));
  }
  return unique([...references, ...inputs.driver.trust.map(targetOf)]);
}

/** The data of the Secrets and ConfigMaps among some objects. */
export function sourcesIn(objects: readonly ApiObject[]): unknown[] {
  const sources = objects.filter(({ kind }) => kind === 'Secret' || kind === 'ConfigMap').map(plainOf);
  return sources.map(({ data, stringData, binaryData }) => [data, stringData, binaryData]);
}

function claimsIn(objects: readonly ApiObject[]): WorkloadSpec['claims'] {
  const modesOf = (claim: ApiObject) => textsIn(plainOf(claim).spec?.accessModes);
  const claims = objects.filter(({ kind }) => kind === 'PersistentVolumeClaim');
  return Object.fromEntries(claims.map((claim) => [claim.name, modesOf(claim)]));
}

function accountFacts({ account: { wanted }, props: { serviceAccount: given } }: Resolved): Facts['account'] {
  if (!given || wanted.length === 0) return { wanted, present: Object.fromEntries(wanted) };
  return { wanted, present: (objectOf(given)?.metadata.toJson() as KubeObject['metadata'])?.annotations };
}

/** `objects` are those that it refers to, and `main` is its own. */
export function observeWorkload(settled: Settled, pods: WorkloadSpec['pods'], objects: ApiObject[], main: Manifest) {
  const { props, inputs, sources, chart, ...rest } = settled;
  const workload: WorkloadSpec = {
    ...rest,
    // The main object of a job on demand only holds its template, which no patch can reach into.
    name: rest.onDemand ? rest.name : main.name,
    namespace: chart.namespace,
    platformSetsUser: props.openShift,
    accelerator: props.accelerator || undefined,
    pods,
    claims: claimsIn(objects),
  };
  const places = objects.map(({ kind, name, metadata }) => ({ kind, name, there: metadata.namespace }));
  const others = { account: accountFacts(settled), references: { here: chart.namespace, objects: places } };
  const isPatched = main.patched && !rest.onDemand;
  return [others, isPatched ? { patched: { object: plainOf(main), before: workload } } : { workload }];
}

/** Below this many characters of conf, arguments and pods, no object of a workload comes near a limit. */
const SURELY_SMALL = 20_000;

/** About the length of some data as JSON, which would take longer to write. */
function charactersIn(data: unknown): number {
  if (typeof data !== 'object' || data === null) return String(data).length;
  let sum = 0;
  for (const key in data) sum += key.length + 6 + charactersIn((data as Fields)[key]);
  return sum;
}

/** The sizes of a workload's objects, if they may be large. To render them all again would slow every synth. */
export function sizesOf(owner: Construct, workload: Settled, pods: WorkloadSpec['pods']): Facts[] {
  const inputs = [workload.conf, workload.arguments, workload.props.objectAnnotations, pods];
  if (charactersIn(inputs) < SURELY_SMALL) return [];
  // Pulumi applies on the server's side.
  const byKubectl = !workload.chart.byPulumi;
  return objectsUnder(owner).map((object) => ({
    size: { kind: object.kind, bytes: Buffer.byteLength(JSON.stringify(plainOf(object))), byKubectl },
  }));
}
