// What the checks are told of a workload at synth.
import type { ApiObject } from 'cdk8s';
import type { Construct } from 'constructs';
import type { Manifest } from '../cdk8s/manifest';
import { objectOf, objectsUnder, plainOf } from '../cdk8s/objects';
import type { Facts, WorkloadSpec, Reference, Resolved, Settled, Strings } from '../model';
import { fieldsIn, targetOf, textsIn, unique } from '../model';
import { RESOLVES_TOKENS } from './inspection';

/** Every Secret, ConfigMap, PVC and account that a workload names. */
export function referencesOf({ props, inputs, alsoReads }: Resolved): Reference[] {
  const references: Reference[] = [props.serviceAccount ?? '', ...alsoReads];
  for (const { options, env, volumes } of [inputs.driver, inputs.executor]) {
    const variables = Object.values(env).filter((value) => typeof value === 'object');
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
  const modesOf = (claim: ApiObject) => textsIn(fieldsIn(plainOf(claim).spec).accessModes);
  const claims = objects.filter(({ kind }) => kind === 'PersistentVolumeClaim');
  return Object.fromEntries(claims.map((claim) => [claim.name, modesOf(claim)]));
}

function accountFacts({ account: { wanted }, props: { serviceAccount: given } }: Resolved): Facts['account'] {
  if (!given || wanted.length === 0) return { wanted, present: Object.fromEntries(wanted) };
  return { wanted, present: fieldsIn(objectOf(given)?.metadata.toJson()).annotations as Strings | undefined };
}

/** `objects` are those that it refers to, and `main` is its own. */
export function observeWorkload(workload: Settled, pods: WorkloadSpec['pods'], objects: ApiObject[], main: Manifest) {
  const { kind, submitter, language, mainFile, mainClass, schedule, chart } = workload;
  const { runtime, conf, origins, schemes, catalogs, image, contents } = workload;
  const { namespace } = chart;
  const program = {
    language,
    mainFile,
    mainClass,
    arguments: workload.arguments,
    schedule,
    onDemand: workload.onDemand,
  };
  const settings = { runtime, conf, origins, schemes, catalogs, image, contents, pods, claims: claimsIn(objects) };
  const platformSetsUser = workload.props.openShift;
  // The main object of a job on demand only holds its template, which no patch can reach into.
  const name = workload.onDemand ? workload.name : main.name;
  const isPatched = main.patched && !workload.onDemand;
  const accelerator = workload.props.accelerator || undefined;
  const plan: WorkloadSpec = {
    kind,
    submitter,
    name,
    namespace,
    platformSetsUser,
    accelerator,
    ...program,
    ...settings,
  };
  const places = objects.map(({ kind, name, metadata }) => ({ kind, name, there: metadata.namespace }));
  const others = { account: accountFacts(workload), references: { here: namespace, objects: places } };
  return [others, isPatched ? { patched: { object: plainOf(main), before: plan } } : { plan }];
}

/** Below this many characters of conf, arguments and pods, no object of a workload comes near a limit. */
const SURELY_SMALL = 20_000;

/** The sizes of a workload's objects, if they may be large. To render them all again would slow every synth. */
export function sizesOf(owner: Construct, workload: Settled, pods: WorkloadSpec['pods']): Facts[] {
  const inputs = [workload.conf, workload.arguments, workload.props.objectAnnotations, pods];
  if (JSON.stringify(inputs).length < SURELY_SMALL) return [];
  // Pulumi applies on the server's side.
  const byKubectl = !owner.node.tryGetContext(RESOLVES_TOKENS);
  return objectsUnder(owner).map((object) => ({
    size: { kind: object.kind, bytes: Buffer.byteLength(JSON.stringify(plainOf(object))), byKubectl },
  }));
}
