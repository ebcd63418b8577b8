import type { PodSize } from '../../model';
import { formatQuantity } from '../../spark';
import { rule } from '../rule';

const LESS = 'Ask for fewer or smaller pods, or have the quota raised';

/** What one pod counts for under an entry of a quota. */
function shareOf({ requests, limits }: PodSize, entry: string): number | undefined {
  if (entry === 'pods' || entry === 'count/pods') return 1;
  return entry.startsWith('limits.')
    ? limits[entry.slice('limits.'.length)]
    : requests[entry.replace(/^requests\./, '')];
}

export default rule('over-quota', 'error', {
  title: 'The pods do not fit a ResourceQuota.',
  quota({ name, hard, pods, defaulted }, report) {
    for (const [entry, allowed] of Object.entries(hard)) {
      const at = `${entry} of the quota ${name}`;
      const shown = (amount: number) => formatQuantity(entry.replace(/^(requests|limits)\./, ''), amount);
      const total = (countOf: (pod: PodSize) => number) =>
        pods.reduce((sum, pod) => sum + countOf(pod) * (shareOf(pod, entry) ?? 0), 0);
      const [least, all] = [total(() => 1), total(({ count }) => count)];
      if (entry === 'limits.cpu' && !defaulted.includes('cpu') && pods.some((pod) => shareOf(pod, entry) === undefined))
        report(at, shown(allowed), {
          reason: 'Under it, Kubernetes refuses a pod with no CPU limit',
          instead: 'Set cpuLimit on the driver and the executors',
        });
      else if (least > allowed)
        report(at, shown(allowed), { reason: `The workload needs ${shown(least)} to run at all`, instead: LESS });
      else if (all > allowed)
        report(
          at,
          shown(allowed),
          { reason: `All its pods need ${shown(all)}, so it gets fewer executors than it asks for`, instead: LESS },
          'warning',
        );
    }
  },
  complaint({ at, message }, report) {
    const refusal = /(exceeded|failed) quota: .*?(?=\. |\.?$)/m.exec(message)?.[0];
    if (refusal) report(at, undefined, { reason: `Kubernetes refuses the pod: ${refusal}`, instead: LESS });
  },
});
