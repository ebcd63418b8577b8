// What applying an output would do. The steps give facts, and the rules judge them.
import { check } from '../../checks/check';
import type { BuildOptions } from '../../image/props';
import { type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import {
  acknowledgedIn,
  type Facts,
  type Finding,
  grouped,
  HIDDEN,
  type KubeObject,
  MARKS,
  nameIn,
  typeOf,
  unique,
} from '../../model';
import type { Kubectl } from '../kubectl';
import { Survey } from '../survey';
import { type Change, changesOf } from './changes';
import { needsChecker } from './cluster';
import type { Applier } from './effects';
import { Ownerships } from './leftovers';
import { type Output, readOutput } from './output';

/** With `against`, the folder of an older output, no cluster is asked. */
export interface PlanOptions extends BuildOptions {
  readonly kubectl: Kubectl;
  readonly against?: string;
  readonly namespace?: string;
  readonly chart?: string;
  readonly acknowledged: readonly string[];
  /** `deploy` applies, and also deletes what is left over. */
  readonly prunes?: boolean;
}

/** What applying would do. `isWhole` is false if the effect on some workload is not known. */
export interface PlanResult {
  readonly changes: readonly Change[];
  readonly findings: readonly Finding[];
  readonly unknown: readonly string[];
  readonly isWhole: boolean;
}

/** A workload's name after its namespace. */
export const pathOf = ({ namespace, name }: Pick<WorkloadObject, 'namespace' | 'name'>) =>
  namespace ? `${namespace}/${name}` : name;

const workloadsOf = ({ objects }: Output, namespace: string | undefined) =>
  workloadsIn(objects).map((workload) => ({ ...workload, namespace: workload.namespace ?? namespace }));

function applierOf({ byPulumi }: Output, { prunes }: PlanOptions): Applier {
  if (byPulumi) return 'Pulumi';
  return prunes ? 'deploy' : 'kubectl';
}

const hiddenIn = (workloads: readonly WorkloadObject[]) =>
  workloads
    .filter(({ object }) => JSON.stringify(object).includes(HIDDEN))
    .map((workload) => `${pathOf(workload)}: it may also change with an Output that is secret or not known yet.`);

function findingsOf(workload: WorkloadObject, facts: readonly Facts[], accepted: readonly string[]): Finding[] {
  return check(facts)
    .filter(({ id }) => ![...accepted, ...acknowledgedIn(workload.object)].includes(id))
    .map((finding) => ({ ...finding, path: pathOf(workload) }));
}

const findingsOfChanges = (changes: readonly Change[], { acknowledged }: PlanOptions) =>
  changes.flatMap((change) => findingsOf(change.workload, [{ change }], acknowledged));

async function planAgainstOutput(output: Output, against: string, options: PlanOptions): Promise<PlanResult> {
  const { namespace, chart } = options;
  const older = await readOutput(against, chart);
  const wanted = workloadsOf(output, namespace);
  const contextOf = (image = '') => (output.contexts.get(image) ?? older.contexts.get(image))?.folder;
  const before = {
    workloads: workloadsOf(older, namespace),
    isLive: false,
    applier: applierOf(output, options),
    contextOf,
  };
  const changes = changesOf(wanted, before);
  return { changes, findings: findingsOfChanges(changes, options), unknown: hiddenIn(wanted), isWhole: true };
}

/** The findings about workloads that would go on running, although the output no longer has them. */
async function leftRunning(ownerships: Ownerships, output: Output, { acknowledged, prunes }: PlanOptions) {
  const leftovers = [...(await ownerships.workloads()), ...(await ownerships.workloadsElsewhere())];
  // A workload that is gone from the code cannot accept a finding, so its chart's other workloads do.
  const accepted = [...acknowledged, ...unique(output.objects.flatMap(acknowledgedIn))];
  return leftovers.flatMap(({ workload, ...leftover }) => {
    const stays = workload && ownerships.keepsRunning(workload) && !(prunes && leftover.owner === 'certain');
    return stays ? findingsOf(workload, [{ leftover }], accepted) : [];
  });
}

/** The live object that someone wrote by hand, and that a workload takes over by having its name. */
function adoptedBy({ object, name }: WorkloadObject, live: readonly KubeObject[]): WorkloadObject[] {
  const namesakes = live.filter((one) => nameIn(one) === nameIn(object) && typeOf(one) === typeOf(object));
  return workloadsIn(namesakes).length > 0 ? [] : workloadsIn(namesakes, name);
}

/** Plans an output against a cluster, and hands on what it has learnt of that. */
export async function planAgainstCluster(output: Output, options: PlanOptions) {
  const survey = new Survey(options.kubectl);
  const usual = options.namespace ?? (await options.kubectl.namespace());
  const all = workloadsOf(output, usual);
  const wanted = all.filter((workload) => !pathOf(workload).includes(HIDDEN));
  const workloads: WorkloadObject[] = [];
  const seen: WorkloadObject[] = [];
  const records: KubeObject[] = [];
  for (const [namespace, group] of grouped(wanted, ({ namespace = '' }) => [namespace])) {
    const live = await survey.workloads(namespace);
    workloads.push(...live.workloads, ...group.flatMap((workload) => adoptedBy(workload, live.objects)));
    if (group.some(({ kind }) => kind === 'once'))
      records.push(...(await survey.known(`the configmaps of ${namespace}`, 'configmaps', namespace, MARKS.succeeded)));
    seen.push(...group.filter(({ object }) => !live.unseenTypes.includes(typeOf(object))));
  }
  const changes = changesOf(seen, { workloads, records, isLive: true, applier: applierOf(output, options) });

  const ownerships = new Ownerships(output, usual, survey);
  const findings = [...findingsOfChanges(changes, options), ...(await leftRunning(ownerships, output, options))];
  const needsOf = needsChecker(output, survey, options);
  for (const workload of wanted) findings.push(...findingsOf(workload, await needsOf(workload), options.acknowledged));
  const unknown = [...survey.unknown, ...hiddenIn(all)];
  return { changes, findings, unknown, isWhole: seen.length === all.length, ownerships };
}

/** Plans the output in a folder. It changes nothing. */
export async function planOutput(outdir: string, options: PlanOptions): Promise<PlanResult> {
  const output = await readOutput(outdir, options.chart);
  return options.against ? planAgainstOutput(output, options.against, options) : planAgainstCluster(output, options);
}
