// What a job's pods request together, as a scheduler will count it.
import {
  containerName,
  derive,
  mapValues,
  type PodInputs,
  type PodTemplate,
  type Resolved,
  type Role,
  ROLES,
  type Strings,
  textIn,
  unique,
  type WorkloadSpec,
} from '../model';
import { containersIn, devicesOf, formatQuantity, parseQuantity, requestsOf } from '../spark';

/** What some containers ask of one resource. */
interface Asked {
  readonly amount?: string;
  /** It runs until the pod ends, where an init container gives way to the next. */
  readonly stays: boolean;
}

/** A pod needs the most that runs at any one time. */
function peakOf(containers: readonly Asked[]): number {
  let staying = 0;
  let peak = 0;
  for (const { amount = '0', stays } of containers) {
    peak = Math.max(peak, staying + parseQuantity(amount));
    if (stays) staying += parseQuantity(amount);
  }
  return peak;
}

/** A pod's containers in the order in which they start, each with its requests. */
function askedBy(job: Resolved, role: Role, { spec }: PodTemplate = {}) {
  const { cpu, memory } = requestsOf(job, role);
  const ofSpark = { cpu, memory: `${memory}Mi`, ...devicesOf(job.conf, role) };
  return containersIn(spec).map((container) => {
    const { name, resources, restartPolicy } = container;
    // A limit with no request counts as one.
    const given = mapValues({ ...resources?.limits, ...resources?.requests }, textIn);
    const amounts: Strings = name === containerName(role) ? { ...given, ...ofSpark } : given;
    return { amounts, stays: restartPolicy === 'Always' || spec?.containers?.includes(container) === true };
  });
}

/** What so many pods of each role request together. */
export function requestsTogether(
  job: Resolved,
  pods: WorkloadSpec['pods'],
  counts: Partial<Record<Role, number>>,
): Strings {
  const roles = ROLES.filter((role) => counts[role]);
  const groups = roles.map((role) => ({ count: counts[role] ?? 0, containers: askedBy(job, role, pods[role]) }));
  const resources = unique(
    groups.flatMap(({ containers }) => containers.flatMap(({ amounts }) => Object.keys(amounts))),
  );
  const totalOf = (resource: string) =>
    derive(groups, (known) => {
      const each = known.map(
        ({ count, containers }) =>
          count * peakOf(containers.map(({ amounts, stays }) => ({ amount: amounts[resource], stays }))),
      );
      return formatQuantity(
        resource,
        each.reduce((sum, amount) => sum + amount, 0),
      );
    });
  return Object.fromEntries(resources.map((resource) => [resource, totalOf(resource)]));
}

/** A job whose pods go to a scheduler, with more labels and annotations. */
export function scheduledBy<Job extends Resolved>(
  job: Job,
  schedulerName: string,
  metadata: (role: Role) => { labels?: Strings; annotations?: Strings },
): Job {
  const inputsOf = (role: Role): PodInputs => {
    const own = job.inputs[role];
    const { labels, annotations } = metadata(role);
    const options = { ...own.options, schedulerName, annotations: { ...annotations, ...own.options.annotations } };
    return { ...own, options, labels: { ...labels, ...own.labels } };
  };
  return { ...job, inputs: { driver: inputsOf('driver'), executor: inputsOf('executor') } };
}
