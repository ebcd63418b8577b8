// The jobs and servers among objects that the library wrote, whether those are in a file or in a cluster.
import type { Fields, Plan } from '../model';
import { annotationIn, createdAt, fieldsIn, isPlain, labelIn, MARKS, nameIn, TEMPLATE_KEY, textIn } from '../model';
import { containerOf } from '../spark';
import { submitLineOf } from './client';
import { readDocuments, Unreadable } from './documents';
import { isJob, readManifest, typeOf } from './read';
import { RUN_KINDS, type RunKind } from './runs';

/** A workload's main object, and what it runs. */
export interface WorkloadObject {
  /** `run` is one that a schedule, `spark-constructs run` or an orchestrator started. */
  readonly kind: 'once' | 'schedule' | 'on demand' | 'server' | 'run';
  /** The workload's, which its object may have more added to. */
  readonly name: string;
  readonly namespace?: string;
  readonly object: Fields;
  /** The object of one run. That is `object` itself, unless this holds a template. */
  readonly run: Fields;
  /** Undefined for a server. */
  readonly runKind?: RunKind;
  readonly driver: Fields;
}

/** The kinds that hold a template or keep a server up, as kubectl names them. */
export const HOLDERS = {
  'sparkoperator.k8s.io/ScheduledSparkApplication': 'scheduledsparkapplications.sparkoperator.k8s.io',
  'batch/CronJob': 'cronjobs.batch',
  'v1/ConfigMap': 'configmaps',
  'apps/Deployment': 'deployments.apps',
} as const;

/** The kind of a workload's object, as kubectl names it. */
export const resourceOf = (object: Fields) =>
  RUN_KINDS[typeOf(object)]?.resource ?? HOLDERS[typeOf(object) as keyof typeof HOLDERS];

/** Sorts those from a cluster. */
export const newestFirst = (a: WorkloadObject, b: WorkloadObject) =>
  createdAt(b.object).localeCompare(createdAt(a.object));

function templateIn({ data }: Fields): Fields {
  const [document] = readDocuments(Buffer.from(textIn(fieldsIn(data)[TEMPLATE_KEY]) ?? ''));
  return !document || document instanceof Unreadable ? {} : document.object;
}

function kindAndRun(object: Fields): Pick<WorkloadObject, 'kind' | 'run'> | undefined {
  const { apiVersion } = object;
  const spec = fieldsIn(object.spec);
  const { labels, annotations, ownerReferences } = fieldsIn(object.metadata);
  const isOnDemand = labelIn(object, MARKS.onDemand) !== undefined;
  const history = fieldsIn(annotations)[MARKS.history];
  const metadata = { labels, annotations: { [MARKS.history]: history } };
  switch (typeOf(object)) {
    case 'v1/ConfigMap':
      return isOnDemand ? { kind: 'on demand', run: templateIn(object) } : undefined;
    case 'batch/CronJob':
      return { kind: 'schedule', run: { apiVersion, kind: 'Job', metadata, spec: fieldsIn(spec.jobTemplate).spec } };
    case 'sparkoperator.k8s.io/ScheduledSparkApplication':
      return { kind: 'schedule', run: { apiVersion, kind: 'SparkApplication', metadata, spec: spec.template } };
    case 'apps/Deployment':
      return { kind: 'server', run: object };
    default:
      return typeOf(object) in RUN_KINDS
        ? { kind: isOnDemand || ownerReferences ? 'run' : 'once', run: object }
        : undefined;
  }
}

/** The workloads among some objects. */
export function workloadsIn(objects: readonly Fields[]): WorkloadObject[] {
  return objects.flatMap((object) => {
    const found = kindAndRun(object);
    if (!found || !nameIn(object)) return [];
    const runKind = RUN_KINDS[typeOf(found.run)];
    const spec = fieldsIn(found.run.spec);
    const driver = runKind?.driverOf(spec) ?? fieldsIn(spec.template);
    const name = labelIn(driver, MARKS.workload) ?? labelIn(object, MARKS.onDemand);
    return name
      ? { ...found, name, namespace: textIn(fieldsIn(object.metadata).namespace), object, runKind, driver }
      : [];
  });
}

function executorOf(driver: Fields): Fields | undefined {
  try {
    const template: unknown = JSON.parse(annotationIn(driver, MARKS.executorTemplate) ?? '');
    return isPlain(template) ? template : undefined;
  } catch {
    // A history server has none, and under Pulumi it may be hidden.
    return undefined;
  }
}

/** A workload's conf and pods. */
export function contentsOf({ run, driver }: WorkloadObject): Pick<Plan, 'conf' | 'pods' | 'language' | 'image'> {
  if (isJob(run)) return readManifest(run).plan;
  const container = containerOf({ pods: { driver } }, 'driver');
  const { conf, program } = submitLineOf(container);
  const language = program[0]?.endsWith('.py') ? 'Python' : 'Scala';
  return { conf, language, image: textIn(container.image), pods: { driver, executor: executorOf(driver) } };
}
