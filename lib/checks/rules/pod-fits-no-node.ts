import { mapValues } from '../../model';
import { formatQuantity } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'No node can take the pod, so it stays Pending unless an autoscaler adds one.',
  fix: 'Lower its cores or memory, change its nodeSelector and tolerations, or add a node.',
  nodes({ pod: { role, requests }, allocatable }, report) {
    // A group of nodes that has scaled to zero cannot be seen.
    if (allocatable.length === 0) return report(`${role}.nodeSelector`, undefined, { severity: 'warning' });
    const asked = Object.entries(requests);
    if (allocatable.some((node) => asked.every(([resource, amount]) => amount <= (node[resource] ?? 0)))) return;
    const most = mapValues(requests, (_, resource) => Math.max(...allocatable.map((node) => node[resource] ?? 0)));
    const listed = (amounts: typeof requests) =>
      Object.entries(amounts).map(([resource, amount]) => `${resource} ${formatQuantity(resource, amount)}`);
    const why = `The pod stays Pending, since no node has more than ${listed(most).join(', ')}.`;
    report(role, listed(requests).join(', '), { why });
  },
  complaint({ at, reason, message }, report) {
    if (reason !== 'Unschedulable' || message.includes('" not found')) return;
    const cause = message.replace(/\.( no new claims to deallocate,)? preemption:.*|\.$/s, '');
    report(at, undefined, { why: `The pod stays Pending: ${cause}.` });
  },
});
