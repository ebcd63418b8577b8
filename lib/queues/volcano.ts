// Volcano lets a PodGroup in when its queue has room for `minResources`. Its one member at the start is the driver.
import type { Resolved, WorkloadSpec } from '../model';
import { gangOf } from '../spark';
import { requestsTogether, scheduledBy } from './gang';
import type { QueueModule, QueueRenderer } from './queue';

function groupOf(job: Resolved, pods: WorkloadSpec['pods']) {
  return {
    priorityClassName: pods.driver?.spec?.priorityClassName,
    resources: requestsTogether(job, pods, gangOf(job)),
  };
}

/** The operator makes a group for each run. Left to count for itself, it would read `2048m` as two bytes. */
const throughOperator: QueueRenderer = (base, queue) => ({
  ...base,
  // Where the operator's batch scheduling is off, Volcano reads the queue from here.
  pods: (job) =>
    base.pods(scheduledBy(job, 'volcano', () => ({ annotations: { 'scheduling.volcano.sh/queue-name': queue } }))),
  spec: (job, pods) =>
    base.spec(job, pods, { batchScheduler: 'volcano', batchSchedulerOptions: { queue, ...groupOf(job, pods) } }),
});

const withOwnGroup: QueueRenderer = (base, queue) => ({
  ...base,
  beside: (job) => {
    const spec = (pods: WorkloadSpec['pods']) => {
      const { priorityClassName, resources } = groupOf(job, pods);
      return { queue, minMember: 1, minResources: resources, priorityClassName };
    };
    const fields = { metadata: { name: base.head(job).name } };
    return [{ id: 'PodGroup', apiVersion: 'scheduling.volcano.sh/v1beta1', kind: 'PodGroup', fields, spec }];
  },
  pods: (job) => {
    const annotations = { 'scheduling.k8s.io/group-name': base.head(job).name };
    return base.pods(scheduledBy(job, 'volcano', () => ({ annotations })));
  },
});

const wrap: QueueRenderer = (base, queue, submitter) =>
  (submitter.hasQueueFields ? throughOperator : withOwnGroup)(base, queue, submitter);

/** Puts a job in a queue, with a PodGroup for all its pods. */
export const volcano: QueueModule = {
  traits: { kind: 'volcano', schedulerName: 'volcano', reservesWithoutPods: true },
  wrap,
};
