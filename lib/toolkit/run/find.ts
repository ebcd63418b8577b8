import { newestFirst, type WorkloadObject } from '../../manifests/workloads';
import { nearest, unique } from '../../model';
import type { Kubectl } from '../kubectl';
import { Survey } from '../survey';

/** The job of this name that is on demand or has a schedule. Throws with the nearest name if there is none. */
export async function findJob(kubectl: Kubectl, namespace: string, name: string): Promise<WorkloadObject> {
  const survey = new Survey(kubectl);
  const { workloads } = await survey.workloads(namespace);
  const jobs = workloads.filter(({ kind }) => kind === 'schedule' || kind === 'on demand').sort(newestFirst);
  // Applying leaves the old object of a job that has changed its kind, so the newest counts.
  const job = jobs.find((candidate) => candidate.name === name);
  if (job?.submitter) return job;
  if (job) throw new Error(`The template of "${name}" cannot be read. Apply the job again.`);
  const [denial] = survey.unknown;
  if (denial && jobs.length === 0) throw new Error(`Cannot look for "${name}" among ${denial}`);

  if (workloads.some((other) => other.name === name && other.kind === 'once'))
    throw new Error(
      `"${name}" runs when it is applied. Set onDemand: true to start it from here, or change its runId.`,
    );
  const meant = nearest(name, unique(jobs.map((other) => other.name)), 63);
  const advice = meant ? `The nearest is "${meant}".` : 'Apply it first, or name its namespace with --namespace.';
  throw new Error(`The namespace ${namespace} has no job "${name}" that is on demand or has a schedule. ${advice}`);
}
