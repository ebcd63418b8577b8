// The jobs and servers among objects that the library wrote, whether those are in a file or in a cluster.
import {
  annotationIn,
  createdAt,
  type Fields,
  parametersIn,
  defined,
  type KubeObject,
  labelIn,
  MARKS,
  nameIn,
  mapValues,
  type PodTemplate,
  SHELL_ROLE,
  TEMPLATE_KEY,
  typeOf,
  unescaped,
  type WorkloadSpec,
} from '../model';
import { containerOf, DEPENDENCIES, submitLineOf } from '../spark';
import { CONTROLLED_KINDS, type Controller, submitterOf } from '../submitters';
import { firstObjectIn } from './documents';
import { isJob, readManifest } from './read';

/** A workload's main object, and what it runs. */
export interface WorkloadObject {
  /** `run` is one that a schedule, `spark-constructs run` or an orchestrator started. */
  readonly kind: 'once' | 'schedule' | 'on demand' | 'server' | 'run';
  /** The workload's, which its object may have more added to. */
  readonly name: string;
  readonly namespace?: string;
  readonly object: KubeObject;
  /** The object of one run. That is `object` itself, unless this holds a template. */
  readonly run: KubeObject;
  /** Undefined for a server. */
  readonly submitter?: Controller;
  readonly driver: PodTemplate;
}

/** Every kind of object that can be a workload's main one. */
export const WORKLOAD_KINDS: readonly { type: string; resource: string; selector?: string }[] = [
  ...CONTROLLED_KINDS,
  { type: 'v1/ConfigMap', resource: 'configmaps', selector: MARKS.onDemand },
  { type: 'apps/Deployment', resource: 'deployments.apps' },
];

/** The kind of a workload's object, as kubectl names it. */
export const resourceOf = (object: KubeObject) =>
  WORKLOAD_KINDS.find(({ type }) => type === typeOf(object))?.resource ?? '';

/** Sorts those from a cluster. */
export const newestFirst = (a: WorkloadObject, b: WorkloadObject) =>
  createdAt(b.object).localeCompare(createdAt(a.object));

function kindAndRun(object: KubeObject): Pick<WorkloadObject, 'kind' | 'run'> | undefined {
  const type = typeOf(object);
  const { labels, ownerReferences } = object.metadata ?? {};
  const isOnDemand = labelIn(object, MARKS.onDemand) !== undefined;
  if (type === 'v1/ConfigMap')
    return isOnDemand
      ? { kind: 'on demand', run: firstObjectIn(Buffer.from(object.data?.[TEMPLATE_KEY] ?? '')) }
      : undefined;
  if (type === 'apps/Deployment') return { kind: 'server', run: object };
  const { runs, schedules, templates } = submitterOf(object) ?? {};
  if (type === runs?.type) return { kind: isOnDemand || ownerReferences ? 'run' : 'once', run: object };
  const metadata = { labels, annotations: defined({ [MARKS.history]: annotationIn(object, MARKS.history) }) };
  if (type === templates?.type)
    return {
      kind: 'on demand',
      run: { apiVersion: object.apiVersion, kind: runs?.type.split('/')[1], metadata, spec: object.spec },
    };
  const run = schedules && { apiVersion: object.apiVersion, metadata, ...schedules.runOf(object.spec ?? {}) };
  return run && { kind: 'schedule', run };
}

/** The workloads among some objects. `orNamed` is the name for one that was written without this library. */
export function workloadsIn(objects: readonly KubeObject[], orNamed?: string): WorkloadObject[] {
  return objects.flatMap((object) => {
    const found = kindAndRun(object);
    if (!found || !nameIn(object)) return [];
    const submitter = submitterOf(found.run);
    const spec = found.run.spec ?? {};
    const driver = (submitter ? submitter.runs.driverOf(spec) : spec.template) ?? {};
    const name = labelIn(driver, MARKS.workload) ?? labelIn(object, MARKS.onDemand) ?? orNamed;
    if (labelIn(driver, MARKS.role) === SHELL_ROLE) return [];
    return name ? { ...found, name, namespace: object.metadata?.namespace, object, submitter, driver } : [];
  });
}

function executorOf(driver: PodTemplate): PodTemplate | undefined {
  const json = annotationIn(driver, MARKS.executorTemplate);
  // A history server has none, and under Pulumi it may be hidden.
  return json?.startsWith('{') ? JSON.parse(json) : undefined;
}

/** A workload's conf and pods. */
export function contentsOf({
  run,
  driver,
}: WorkloadObject): Pick<WorkloadSpec, 'conf' | 'pods' | 'templates' | 'language' | 'image'> {
  if (isJob(run)) return readManifest(run).workload;
  const container = containerOf({ pods: { driver } }, 'driver');
  const { conf, program } = submitLineOf(container);
  const language = program[0]?.endsWith('.py') ? 'Python' : 'Scala';
  return { conf, language, image: container.image, pods: { driver, executor: executorOf(driver) } };
}

/** What spark-submit is given for a job, as the user wrote it. */
export function submissionOf({
  run,
  driver,
}: WorkloadObject): Pick<WorkloadSpec, 'conf' | 'mainFile' | 'mainClass' | 'arguments'> {
  if (isJob(run)) {
    const { conf, mainFile, mainClass, arguments: given } = readManifest(run).workload;
    const { env = [] } = containerOf({ pods: { driver } }, 'driver');
    const ofDriver = DEPENDENCIES.flatMap(({ key, variable }) =>
      env.filter(({ name }) => name === variable).map(({ value = '' }) => [key, unescaped(value)]),
    );
    return { conf: { ...conf, ...Object.fromEntries(ofDriver) }, mainFile, mainClass, arguments: given.map(unescaped) };
  }
  const { conf, options, program } = submitLineOf(containerOf({ pods: { driver } }, 'driver'));
  const [mainFile, ...given] = program.map(unescaped);
  const mainClass = options.find((_, index) => options[index - 1] === '--class');
  return { conf: mapValues(conf, unescaped), mainFile, mainClass: mainClass && unescaped(mainClass), arguments: given };
}

/** Whether it is a workflow, or a run of one. */
export const isWorkflow = ({ submitter }: WorkloadObject) => submitter?.runs.graph !== undefined;

/** Its parameters, with the values that it has for them. */
export const parametersOf = ({ driver }: WorkloadObject) => parametersIn(containerOf({ pods: { driver } }, 'driver'));

/** The `concurrencyPolicy` and history limits of a workload that `run` can start, by the names of those props. */
export function policyOf({ object, run, submitter }: WorkloadObject): Fields {
  const { successfulJobsHistoryLimit, failedJobsHistoryLimit, ...spec } = object.spec ?? {};
  const limits = {
    successfulRunHistoryLimit: successfulJobsHistoryLimit,
    failedRunHistoryLimit: failedJobsHistoryLimit,
  };
  return { ...limits, ...spec, ...object.data, ...submitter?.policyOf?.(run.spec ?? {}) };
}
