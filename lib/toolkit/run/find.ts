// Finds the job that `run` was given the name of.
import { newestFirst, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { type KubeObject, MARKS, nearest, unique } from '../../model';
import { SUBMITTERS } from '../../submitters';
import { ifFails, type Kubectl } from '../kubectl';

const STARTABLE = [...SUBMITTERS.flatMap(({ schedules }) => schedules?.resource ?? []), 'configmaps'];

/** The job of this name that is on demand or has a schedule. Throws with the nearest name if there is none. */
export async function findJob(kubectl: Kubectl, namespace: string, name: string): Promise<WorkloadObject> {
  const denials: string[] = [];
  const none = ({ kind, message }: { kind: string; message: string }): KubeObject[] => {
    if (kind === 'forbidden') denials.push(message);
    return [];
  };
  const workloadsOf = async (resources: readonly string[]) => {
    const objects: KubeObject[] = [];
    for (const resource of resources) {
      const selector = resource === 'configmaps' ? MARKS.onDemand : undefined;
      objects.push(
        ...(await kubectl.list(resource, { namespace, selector }).catch(ifFails(['forbidden', 'unknown kind'], none))),
      );
    }
    return workloadsIn(objects).sort(newestFirst);
  };

  // Applying leaves the old object of a job that has changed its kind, so the newest counts.
  const jobs = await workloadsOf(STARTABLE);
  const job = jobs.find((candidate) => candidate.name === name);
  if (job?.submitter) return job;
  if (job) throw new Error(`The template of "${name}" cannot be read. Apply the job again.`);
  if (denials.length > 0 && jobs.length === 0) throw new Error(`Cannot look for "${name}": ${denials[0]}`);

  const applied = await workloadsOf(SUBMITTERS.map(({ runs }) => runs.resource));
  if (applied.some((other) => other.name === name && other.kind === 'once'))
    throw new Error(
      `"${name}" runs when it is applied. Set onDemand: true to start it from here, or change its runId.`,
    );
  const meant = nearest(name, unique(jobs.map((other) => other.name)), 63);
  const advice = meant ? `The nearest is "${meant}".` : 'Apply it first, or name its namespace with --namespace.';
  throw new Error(`The namespace ${namespace} has no job "${name}" that is on demand or has a schedule. ${advice}`);
}
