import { parametersOf, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { type Fields, mapValues } from '../../model';
import { stateOf } from '../../submitters';
import { valuesOfRun } from '../run/parameters';
import type { Run } from '../run/start';

/** A workflow as it is deployed now, with a failed run's parameters, and without the steps that this run has done. */
export async function leftToDo({ kubectl, namespace, job, kind }: Run, name: string): Promise<WorkloadObject> {
  const { graph } = kind;
  if (!graph) throw new Error(`--retry is for a workflow, and "${job.name}" is a job. Run it again with --param.`);
  const object = await kubectl.get(kind.resource, name, namespace);
  const [old] = workloadsIn(object ? [object] : []);
  if (!object || old?.name !== job.name)
    throw new Error(`"${job.name}" has no run "${name}". \`spark-constructs runs ${job.name}\` lists them.`);
  if (stateOf(object).phase !== 'failed') throw new Error(`${name} has not failed, so there is nothing to retry.`);

  const left = graph.stepsOf(object.spec ?? {}, object.status ?? {}).filter(({ state }) => state !== 'succeeded');
  // A run that only names its template has its values in its status.
  const ofRun = valuesOfRun({
    ...old,
    driver: kind.driverOf((object.status?.storedWorkflowTemplateSpec as Fields) ?? object.spec) ?? {},
  });
  const values = mapValues(parametersOf(job).declared, (_, parameter) => ofRun[parameter]);
  const spec = graph.withValues(
    graph.only(
      job.run.spec ?? {},
      left.map((step) => step.job),
    ),
    values,
  ) as Fields;
  return { ...job, run: { ...job.run, spec }, driver: kind.driverOf(spec) ?? {} };
}
