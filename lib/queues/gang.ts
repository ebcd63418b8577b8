// What a job's pods request together, as a scheduler will count it.
import type { Fields, WorkloadSpec, PodInputs, Resolved, Role, Strings } from '../model';
import { containerName, derive, fieldsIn, itemsIn, mapValues, ROLES, textIn, unique } from '../model';
import { devicesOf, formatQuantity, parseQuantity, requestsOf } from '../spark';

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
function containersIn(job: Resolved, template: Fields | undefined, role: Role) {
  const { containers, initContainers } = fieldsIn(template?.spec);
  const { cpu, memory } = requestsOf(job, role);
  const ofSpark = { cpu, memory: `${memory}Mi`, ...devicesOf(job.conf, role) };
  const read = (stays: boolean) => (container: Fields) => {
    const { limits, requests } = fieldsIn(container.resources);
    // A limit with no request counts as one.
    const given = { ...mapValues(fieldsIn(limits), textIn), ...mapValues(fieldsIn(requests), textIn) };
    const amounts: Strings = container.name === containerName(role) ? { ...given, ...ofSpark } : given;
    return { amounts, stays: stays || container.restartPolicy === 'Always' };
  };
  return [...itemsIn(initContainers).map(read(false)), ...itemsIn(containers).map(read(true))];
}

/** What so many pods of each role request together. */
export function requestsTogether(
  job: Resolved,
  pods: WorkloadSpec['pods'],
  counts: Partial<Record<Role, number>>,
): Strings {
  const roles = ROLES.filter((role) => counts[role]);
  const groups = roles.map((role) => ({ count: counts[role] ?? 0, containers: containersIn(job, pods[role], role) }));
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
