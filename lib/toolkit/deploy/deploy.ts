// Applies an output and prunes. Each step can be repeated, so an interrupted deployment is finished by the next.
import { buildImages } from '../../image/build';
import { resourceOf, type WorkloadObject } from '../../manifests/workloads';
import { count, type KubeObject, labelIn, MARKS, nameIn, unique } from '../../model';
import type { Kubectl } from '../kubectl';
import type { Change } from '../plan/changes';
import type { Leftover, Ownerships } from '../plan/leftovers';
import { type Output, readOutput } from '../plan/output';
import { planAgainstCluster, type PlanOptions, type PlanResult } from '../plan/plan';
import { USE_PULUMI } from '../synth';
import { definitionIn, isLeftFinished, recordOf, replacedBy } from './one-off';
import { type Pruning, pruningOf, stillToPrune } from './pruning';

/** A stream's driver may take its whole grace period to stop, and a large chart takes minutes to apply. */
const PATIENT = { seconds: 3600 };

/** What is applied in this way is not removed by a later apply of the same object from the output. */
const BESIDE_THE_OUTPUT = ['--server-side', '--force-conflicts', '--field-manager=spark-constructs'];

/** What `prepareDeployment` found, for the user to confirm. */
export interface Prepared {
  readonly output: Output;
  readonly plan: PlanResult;
  readonly pruning: Pruning;
  readonly ownerships: Ownerships;
  readonly options: PlanOptions;
}

type Progress = (text: string) => void;

/** Builds and pushes an output's images, and plans it. It changes nothing in the cluster. */
export async function prepareDeployment(outdir: string, options: PlanOptions, show: Progress): Promise<Prepared> {
  const output = await readOutput(outdir, options.chart);
  if (output.byPulumi) throw new Error(USE_PULUMI);
  if (output.files.length === 0) throw new Error(`${outdir} has no Kubernetes object, so there is nothing to deploy.`);
  // A wrong context is to show before a build of minutes.
  await options.kubectl.run(['version']);
  if (output.contexts.size > 0) await buildImages(outdir, { ...options, push: true }, show);
  const { ownerships, ...plan } = await planAgainstCluster(output, { ...options, prunes: true });
  const pruning = await pruningOf(ownerships);
  const unknown = unique([...plan.unknown, ...ownerships.survey.unknown]);
  return { output, options, ownerships, pruning, plan: { ...plan, unknown } };
}

function remove(kubectl: Kubectl, { resource, name, namespace }: Leftover, ...flags: string[]) {
  return kubectl.run(
    ['delete', resource, name, `--namespace=${namespace}`, '--ignore-not-found', ...flags],
    '',
    PATIENT,
  );
}

const inNamespace = ({ namespace }: PlanOptions) => (namespace ? [`--namespace=${namespace}`] : []);

async function applyObjects(items: readonly KubeObject[], options: PlanOptions, ...flags: string[]): Promise<void> {
  if (items.length === 0) return;
  const list = JSON.stringify({ apiVersion: 'v1', kind: 'List', items });
  await options.kubectl.run(['apply', ...flags, '--filename=-', ...inNamespace(options)], list, PATIENT);
}

/** Has the API server judge the library's objects and each deletion, so that a lack of rights changes nothing. */
async function dryRun({ output: { objects }, plan: { changes }, pruning, options }: Prepared): Promise<void> {
  // The API server cannot judge an object whose namespace is still to be made.
  const namespaces = objects.filter(({ kind }) => kind === 'Namespace').map(nameIn);
  const ours = objects.filter(
    (one) => labelIn(one, MARKS.chart) && !namespaces.includes(one.metadata?.namespace ?? ''),
  );
  // Nor a binding to a Role that is still to be made, unless the user may bind any Role, nor what replaces an object.
  const replacing = changes.filter(({ needsReplacing }) => needsReplacing).map(({ workload }) => workload.object);
  const items = ours.filter((one) => one.kind !== 'RoleBinding' && !replacing.includes(one));
  await applyObjects(items, options, '--dry-run=server');
  for (const leftover of [...pruning.before, ...changes.flatMap(replacedBy), ...pruning.after])
    await remove(options.kubectl, leftover, '--dry-run=server');
}

async function stop(kubectl: Kubectl, leftover: Leftover, orphans: readonly WorkloadObject[] = []): Promise<void> {
  const { namespace, object, workload } = leftover;
  // With these labels, a later deployment finds the runs, and deletes them once they have ended.
  const marks = [MARKS.chart, MARKS.project].flatMap((key) =>
    labelIn(object, key) ? `${key}=${labelIn(object, key)}` : [],
  );
  for (const { object: run } of marks.length > 0 ? orphans : [])
    await kubectl.run(['label', resourceOf(run), nameIn(run), ...marks, '--overwrite', `--namespace=${namespace}`]);
  if (workload?.kind === 'schedule')
    return void (await remove(kubectl, leftover, ...(orphans.length > 0 ? ['--cascade=orphan'] : [])));

  const selector = `${MARKS.workload}=${workload?.name},${MARKS.role}=driver`;
  const drivers = (await kubectl.list('pods', { namespace, selector })).filter(({ metadata }) =>
    metadata?.ownerReferences?.some(({ uid }) => uid === object.metadata?.uid),
  );
  await remove(kubectl, leftover, '--cascade=foreground');
  // A foreground deletion waits only for the pods whose owner reference asks for that.
  for (const pod of drivers) await remove(kubectl, { ...leftover, resource: 'pods', name: nameIn(pod) });
}

/** kubectl removes only the fields that it applied, so an object from Helm or `kubectl create` would keep its old ones. */
async function adopt({ kubectl }: PlanOptions, { before, needsReplacing, effect }: Change): Promise<void> {
  if (!before || needsReplacing || effect === 'stays finished' || labelIn(before.driver, MARKS.workload)) return;
  const { apiVersion, kind, spec } = before.object;
  const object = { apiVersion, kind, metadata: { name: nameIn(before.object), namespace: before.namespace }, spec };
  await kubectl.run(['apply', 'set-last-applied', '--create-annotation', '--filename=-'], JSON.stringify(object));
}

/** Stops obsolete schedules and streams, applies, and deletes the other leftovers. */
export async function deploy(deployment: Prepared, say: Progress): Promise<void> {
  const { output, options, plan } = deployment;
  const { kubectl } = options;
  await dryRun(deployment).catch((error: Error) => {
    throw new Error(`Nothing was changed. ${error.message}`, { cause: error });
  });
  const pruning = await stillToPrune(deployment.pruning, deployment.ownerships);
  for (const leftover of [...pruning.before, ...plan.changes.flatMap(replacedBy)]) {
    say(`stopping ${leftover.resource}/${leftover.name}`);
    await stop(kubectl, leftover, pruning.orphans.get(leftover));
  }
  for (const change of plan.changes) await adopt(options, change);
  const finished = plan.changes.filter(isLeftFinished);
  await applyObjects(finished.map(recordOf), options, ...BESIDE_THE_OUTPUT);
  const applied = output.objects.length - finished.length;
  say(`applying ${count(applied, 'object')}`);
  const files = output.files.map((file) => `--filename=${file}`);
  const others = finished.length > 0 ? [`--selector=${MARKS.definition} notin (${finished.map(definitionIn)})`] : [];
  if (applied > 0) await kubectl.run(['apply', ...files, ...others, ...inNamespace(options)], '', PATIENT);
  for (const leftover of pruning.after) {
    say(`deleting ${leftover.resource}/${leftover.name}`);
    await remove(kubectl, leftover);
  }
}
