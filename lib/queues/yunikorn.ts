// YuniKorn reads all that it needs from the pods' metadata, so no operator has to know of it.
import { defined, derive, prefixed, type Role, ROLES, type Settled, tidied, type WorkloadSpec } from '../model';
import { overlaid } from '../render/pod/overlay';
import { gangOf } from '../spark';
import { requestsTogether, scheduledBy } from './gang';
import type { QueueModule, QueueRenderer } from './queue';

const DOMAIN = 'yunikorn.apache.org/';

function taskGroups(job: Settled, pods: WorkloadSpec['pods']): string {
  const gang = gangOf(job);
  const groups = ROLES.filter((role) => gang[role] > 0).map((role) => {
    const { nodeSelector, tolerations, affinity, topologySpreadConstraints } = pods[role]?.spec ?? {};
    const minResource = requestsTogether(job, pods, { [role]: 1 });
    const placement = { nodeSelector, tolerations, affinity, topologySpreadConstraints };
    return { name: `spark-${role}`, minMember: gang[role], minResource, ...placement };
  });
  return derive(groups, (known) => JSON.stringify(tidied(known)));
}

const wrap: QueueRenderer = (base, queue) => ({
  ...base,
  pods: (job) => {
    const gang = gangOf(job);
    const metadata = (role: Role) => {
      // Spark labels the pods that it makes with their application's id. YuniKorn puts the pod's uid for this ending.
      const id = role === 'driver' && !job.submitter.hasOperator ? 'spark-uniqueautogen' : undefined;
      const group = gang[role] > 0 ? `spark-${role}` : undefined;
      return {
        labels: prefixed(DOMAIN, defined({ queue, 'app-id': id })),
        annotations: prefixed(DOMAIN, defined({ 'task-group-name': group })),
      };
    };
    const pods = base.pods(scheduledBy(job, 'yunikorn', metadata));
    const annotations = { [`${DOMAIN}task-groups`]: taskGroups(job, pods) };
    return { ...pods, driver: overlaid(pods.driver ?? {}, { metadata: { annotations } }, 'driver') };
  },
});

/** Puts a job in a queue, with a task group for each role. */
export const yunikorn: QueueModule = {
  traits: { kind: 'yunikorn', schedulerName: 'yunikorn', needsIdFromPod: true },
  wrap,
};
