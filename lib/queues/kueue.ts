// Kueue admits Kubeflow's object as a whole. It reads the operator's typed fields, and not the pod templates.
import type { Fields, PodTemplate, Role, Settled, WorkloadSpec } from '../model';
import { securityContext } from '../render/pod/template';
import { containerOf, requestsOf } from '../spark';
import { requestsTogether } from './gang';
import type { QueueModule, QueueRenderer } from './queue';

/** The label that names a job's LocalQueue. */
export const QUEUE_LABEL = 'kueue.x-k8s.io/queue-name';

/**
 * Kueue up to 0.19 counts the heap alone, and no CPU unless a request is spelt out. An init container that asks for all
 * that its pod does puts that right, and adds nothing to the pod's request or to a newer Kueue's count.
 */
function withReservation(job: Settled, pods: WorkloadSpec['pods'], role: Role): PodTemplate {
  const { metadata, spec } = pods[role] ?? {};
  const requests = requestsTogether(job, pods, { [role]: 1 });
  const limits = { ...requests, cpu: requestsOf(job, role).cpuLimit && requests.cpu };
  const { imagePullPolicy } = containerOf({ pods }, role);
  const idle = { image: job.image, imagePullPolicy, command: ['true'], securityContext };
  const reserve = { name: 'reserve', ...idle, resources: { requests, limits } };
  return { metadata, spec: { ...spec, initContainers: [reserve, ...(spec?.initContainers ?? [])] } };
}

/** The operator's webhook adds no init container that the pod has already. */
function typedFields({ spec = {} }: PodTemplate = {}): Fields {
  const { nodeSelector, tolerations, affinity, priorityClassName, initContainers } = spec;
  return { nodeSelector, tolerations, affinity, priorityClassName, initContainers: initContainers?.slice(0, 1) };
}

const wrap: QueueRenderer = (base, queue) => ({
  ...base,
  head: (job) => ({ ...base.head(job), labels: { [QUEUE_LABEL]: queue } }),
  pods: (job) => {
    const pods = base.pods(job);
    return { driver: withReservation(job, pods, 'driver'), executor: withReservation(job, pods, 'executor') };
  },
  spec: (job, pods) => base.spec(job, pods, { driver: typedFields(pods.driver), executor: typedFields(pods.executor) }),
});

/** Puts a job of Kubeflow's in a LocalQueue. */
export const kueue: QueueModule = { traits: { kind: 'kueue' }, wrap };
