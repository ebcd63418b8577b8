import { formatQuantity } from '../../spark';
import { rule } from '../rule';

export default rule('pod-fits-no-node', 'error', {
  title: 'No node can take a pod.',
  why: 'The pod stays Pending, unless an autoscaler adds a node for it: {reason}.',
  fix: 'Lower the cores or memory of the {role}, or change its nodeSelector and tolerations, or add a node.',
  nodes({ pod: { role, requests }, allocatable }, report) {
    // A group of nodes that has scaled to zero cannot be seen.
    if (allocatable.length === 0)
      return report(`${role}.nodeSelector`, undefined, { role, reason: 'no node has these labels now' }, 'warning');
    const asked = Object.entries(requests);
    if (allocatable.some((node) => asked.every(([resource, amount]) => amount <= (node[resource] ?? 0)))) return;
    const most = (resource: string) => Math.max(...allocatable.map((node) => node[resource] ?? 0));
    const listed = (amountOf: (resource: string) => number) =>
      asked.map(([resource]) => `${resource} ${formatQuantity(resource, amountOf(resource))}`).join(', ');
    report(
      role,
      listed((resource) => requests[resource] ?? 0),
      { role, reason: `no node has more than ${listed(most)}` },
    );
  },
  complaint({ at, reason, message, role }, report) {
    if (reason !== 'Unschedulable' || message.includes('" not found')) return;
    report(at, undefined, {
      role,
      reason: message.replace(/\.( no new claims to deallocate,)? preemption:.*|\.$/s, ''),
    });
  },
});
