import { newestFirst, resourceOf, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { nameIn, nearest, unique } from '../../model';
import type { Kubectl } from '../kubectl';
import { readOutput } from '../plan/output';
import { Survey } from '../survey';

/** Where to look for a job. */
export interface JobSearch {
  readonly kubectl: Kubectl;
  /** Undefined for that of kubectl's context, or else the one that the output names. */
  readonly namespace?: string;
  readonly outdir: string;
}

type Test = (job: WorkloadObject) => boolean;

/** Whether `run` can start a workload. */
export const isStartable: Test = ({ kind }) => kind === 'schedule' || kind === 'on demand';

/** The end of a message about a name that is not among some. */
export function nearestAdvice(name: string, jobs: readonly WorkloadObject[]): string | undefined {
  const meant = nearest(name, unique(jobs.map((other) => other.name)), 63);
  return meant && `The nearest is "${meant}".`;
}

async function findJob(
  kubectl: Kubectl,
  namespaces: readonly string[],
  name: string,
  fits: Test,
): Promise<WorkloadObject> {
  const [namespace = '', ...others] = namespaces;
  const survey = new Survey(kubectl);
  const { workloads } = await survey.workloads(namespace);
  const jobs = workloads.filter(fits).sort(newestFirst);
  const named = jobs.filter((candidate) => candidate.name === name);
  const [job] = named;
  const twins = named.filter(isStartable).map(({ object }) => `${resourceOf(object)}/${nameIn(object)}`);
  if (twins.length > 1)
    throw new Error(
      `"${name}" is both ${twins[0]} and ${twins[1]}. Run \`spark-constructs deploy\`, or delete the obsolete one.`,
    );
  if (!job && others.length > 0) return findJob(kubectl, others, name, fits);
  if (job?.submitter) return { ...job, namespace };
  if (job) throw new Error(`The template of "${name}" cannot be read. Apply the job again.`);
  const [denial] = survey.unknown;
  if (denial && jobs.length === 0) throw new Error(`Cannot look for "${name}" among ${denial}`);

  if (workloads.some((other) => other.name === name && other.kind === 'once'))
    throw new Error(
      `"${name}" runs when it is applied. Set onDemand: true to start it from here, or change its runId.`,
    );
  const advice = nearestAdvice(name, jobs) ?? 'Deploy it first, or name its namespace with --namespace.';
  const kinds = fits === isStartable ? ' that is on demand or has a schedule' : '';
  throw new Error(`The namespace ${namespace} has no job "${name}"${kinds}. ${advice}`);
}

/** The deployed job of this name, and its editions in the project's output folder, if that can be read. */
export async function locateJob(name: string, { kubectl, namespace, outdir }: JobSearch, fits: Test) {
  const output = await readOutput(outdir).catch(() => undefined);
  const synthesized = workloadsIn(output?.objects ?? []).filter((job) => job.name === name && fits(job));
  const ofOutput = synthesized.length === 1 ? synthesized.flatMap((job) => job.namespace ?? []) : [];
  const namespaces = namespace ? [namespace] : unique([await kubectl.namespace(), ...ofOutput]);
  return { job: await findJob(kubectl, namespaces, name, fits), synthesized };
}
