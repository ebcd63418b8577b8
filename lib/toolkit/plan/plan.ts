// What applying an output would do. The steps give facts, and the rules judge them.
import { check } from '../../checks/check';
import type { BuildOptions } from '../../image/props';
import { type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { acknowledgedIn, type Facts, type Finding, grouped, HIDDEN, typeOf } from '../../model';
import type { Kubectl } from '../kubectl';
import { Survey } from '../survey';
import { type Change, changesOf } from './changes';
import { needsChecker } from './cluster';
import { type Output, readOutput } from './output';

/** With `against`, the folder of an older output, no cluster is asked. */
interface PlanOptions extends BuildOptions {
  readonly kubectl: Kubectl;
  readonly against?: string;
  readonly namespace?: string;
  readonly acknowledged: readonly string[];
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

const hiddenIn = (workloads: readonly WorkloadObject[]) =>
  workloads
    .filter(({ object }) => JSON.stringify(object).includes(HIDDEN))
    .map((workload) => `${pathOf(workload)}: it may also change with an Output that is secret or not known yet.`);

async function againstOutput(output: Output, against: string, { namespace }: PlanOptions): Promise<PlanResult> {
  const older = await readOutput(against);
  const wanted = workloadsOf(output, namespace);
  const contextOf = (image = '') => (output.contexts.get(image) ?? older.contexts.get(image))?.folder;
  const before = { workloads: workloadsOf(older, namespace), isLive: false, byPulumi: output.byPulumi, contextOf };
  return { changes: changesOf(wanted, before), findings: [], unknown: hiddenIn(wanted), isWhole: true };
}

async function againstCluster(output: Output, options: PlanOptions): Promise<PlanResult> {
  const survey = new Survey(options.kubectl);
  const all = workloadsOf(output, options.namespace ?? (await options.kubectl.namespace()));
  const wanted = all.filter((workload) => !pathOf(workload).includes(HIDDEN));
  const workloads: WorkloadObject[] = [];
  const seen: WorkloadObject[] = [];
  for (const [namespace, group] of grouped(wanted, ({ namespace = '' }) => [namespace])) {
    const live = await survey.workloads(namespace);
    workloads.push(...live.workloads);
    seen.push(...group.filter(({ object }) => !live.unseenTypes.includes(typeOf(object))));
  }
  const before = { workloads, isLive: true, byPulumi: output.byPulumi, contextOf: () => undefined };

  const needsOf = needsChecker(output, survey, options);
  const findings: Finding[] = [];
  for (const workload of wanted) findings.push(...findingsOf(workload, await needsOf(workload), options));
  return {
    changes: changesOf(seen, before),
    findings,
    unknown: [...survey.unknown, ...hiddenIn(all)],
    isWhole: seen.length === all.length,
  };
}

function findingsOf(workload: WorkloadObject, facts: readonly Facts[], { acknowledged }: PlanOptions): Finding[] {
  const accepted = [...acknowledged, ...acknowledgedIn(workload.object)];
  return check(facts)
    .filter(({ id }) => !accepted.includes(id))
    .map((finding) => ({ ...finding, path: pathOf(workload) }));
}

/** Plans the output in a folder. It changes nothing. */
export async function planOutput(outdir: string, options: PlanOptions): Promise<PlanResult> {
  const output = await readOutput(outdir);
  const { against } = options;
  const plan = await (against ? againstOutput(output, against, options) : againstCluster(output, options));
  const ofChanges = plan.changes.flatMap((change) => findingsOf(change.workload, [{ change }], options));
  return { ...plan, findings: [...ofChanges, ...plan.findings] };
}
