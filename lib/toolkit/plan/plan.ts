// What applying an output would do. The steps give facts, and the rules judge them.
import { check } from '../../checks/check';
import type { BuildOptions } from '../../image/props';
import { type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { acknowledgedIn, type Facts, type Finding, HIDDEN } from '../../model';
import type { Kubectl } from '../kubectl';
import { type Change, changesOf } from './changes';
import { liveWorkloads, needsChecker } from './cluster';
import { type Output, readOutput } from './output';
import { Survey } from './survey';

/** With `against`, the folder of an older output, no cluster is asked. */
interface PlanOptions extends BuildOptions {
  readonly kubectl: Kubectl;
  readonly against?: string;
  readonly namespace?: string;
  readonly acknowledged: readonly string[];
}

/** What was found out, before the rules judge it. */
interface Outcome {
  readonly changes: readonly Change[];
  readonly needs: ReadonlyMap<WorkloadObject, readonly Facts[]>;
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

async function againstOutput(output: Output, against: string, { namespace }: PlanOptions): Promise<Outcome> {
  const older = await readOutput(against);
  const wanted = workloadsOf(output, namespace);
  const contextOf = (image = '') => (output.contexts.get(image) ?? older.contexts.get(image))?.folder;
  const before = { workloads: workloadsOf(older, namespace), isLive: false, byPulumi: output.byPulumi, contextOf };
  return { changes: changesOf(wanted, before), needs: new Map(), unknown: hiddenIn(wanted), isWhole: true };
}

async function againstCluster(output: Output, options: PlanOptions): Promise<Outcome> {
  const survey = new Survey(options.kubectl);
  const all = workloadsOf(output, options.namespace ?? (await options.kubectl.namespace()));
  const wanted = all.filter((workload) => !pathOf(workload).includes(HIDDEN));
  const { workloads, unseen } = await liveWorkloads(wanted, survey);
  const before = { workloads, isLive: true, byPulumi: output.byPulumi, contextOf: () => undefined };
  const seen = wanted.filter((workload) => !unseen.has(workload));

  const needsOf = needsChecker(output, survey, options);
  const needs = new Map<WorkloadObject, Facts[]>();
  for (const workload of wanted) needs.set(workload, await needsOf(workload));
  return {
    changes: changesOf(seen, before),
    needs,
    unknown: [...survey.unknown, ...hiddenIn(all)],
    isWhole: seen.length === all.length,
  };
}

function findingsOf(workload: WorkloadObject, facts: readonly Facts[], { acknowledged }: PlanOptions): Finding[] {
  const accepted = [...acknowledged, ...acknowledgedIn(workload.object)];
  return check(facts)
    .filter(({ id }) => !accepted.includes(id))
    .map((problem) => ({ ...problem, path: pathOf(workload) }));
}

/** What applying would do. `isWhole` is false if the effect on some workload is not known. */
export interface PlanResult extends Pick<Outcome, 'unknown' | 'isWhole'> {
  readonly changes: readonly Pick<Change, 'name' | 'namespace' | 'effect' | 'causes'>[];
  readonly findings: readonly Finding[];
}

/** Plans the output in a folder. It changes nothing. */
export async function planOutput(outdir: string, options: PlanOptions): Promise<PlanResult> {
  const output = await readOutput(outdir);
  const outcome = await (options.against
    ? againstOutput(output, options.against, options)
    : againstCluster(output, options));
  const findings = [
    ...outcome.changes.flatMap((change) => findingsOf(change.workload, [{ change }], options)),
    ...[...outcome.needs].flatMap(([workload, facts]) => findingsOf(workload, facts, options)),
  ];
  const changes = outcome.changes.map(({ name, namespace, effect, causes }) => ({ name, namespace, effect, causes }));
  return { changes, findings, unknown: outcome.unknown, isWhole: outcome.isWhole };
}
