import { resourceOf, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { nameIn, nearest, unique } from '../../model';
import type { Kubectl } from '../kubectl';
import { readOutput } from '../plan/output';
import { Survey } from '../survey';

const isStartable = ({ kind }: WorkloadObject) => kind === 'schedule' || kind === 'on demand';

/** The jobs of this name in the project's output folder, if it has one that can be read. */
export async function synthesizedAs(name: string, outdir: string): Promise<WorkloadObject[]> {
  const output = await readOutput(outdir).catch(() => undefined);
  return workloadsIn(output?.objects ?? []).filter((job) => job.name === name && isStartable(job));
}

/** The job of this name that is on demand or has a schedule, in the first namespace that has one. */
export async function findJob(kubectl: Kubectl, namespaces: readonly string[], name: string): Promise<WorkloadObject> {
  const [namespace = '', ...others] = namespaces;
  const survey = new Survey(kubectl);
  const { workloads } = await survey.workloads(namespace);
  const jobs = workloads.filter(isStartable);
  const [job, twin] = jobs.filter((candidate) => candidate.name === name);
  if (job && twin) {
    const [one, other] = [job, twin].map(({ object }) => `${resourceOf(object)}/${nameIn(object)}`);
    throw new Error(
      `"${name}" is both ${one} and ${other}. Run \`spark-constructs deploy\`, or delete the obsolete one.`,
    );
  }
  if (!job && others.length > 0) return findJob(kubectl, others, name);
  if (job?.submitter) return { ...job, namespace };
  if (job) throw new Error(`The template of "${name}" cannot be read. Apply the job again.`);
  const [denial] = survey.unknown;
  if (denial && jobs.length === 0) throw new Error(`Cannot look for "${name}" among ${denial}`);

  if (workloads.some((other) => other.name === name && other.kind === 'once'))
    throw new Error(
      `"${name}" runs when it is applied. Set onDemand: true to start it from here, or change its runId.`,
    );
  const meant = nearest(name, unique(jobs.map((other) => other.name)), 63);
  const advice = meant ? `The nearest is "${meant}".` : 'Deploy it first, or name its namespace with --namespace.';
  throw new Error(`The namespace ${namespace} has no job "${name}" that is on demand or has a schedule. ${advice}`);
}
