import type { PodSize } from '../../model';
import { formatQuantity } from '../../spark';
import { type Message, rule } from '../rule';

/** What one pod counts for under an entry of a quota. */
function shareOf({ requests, limits }: PodSize, entry: string): number | undefined {
  if (entry === 'pods' || entry === 'count/pods') return 1;
  return entry.startsWith('limits.')
    ? limits[entry.slice('limits.'.length)]
    : requests[entry.replace(/^requests\./, '')];
}

const NO_LIMIT = { why: 'The quota requires a CPU limit on every pod.', fix: 'Set cpuLimit on driver and executor.' };

export default rule('error', {
  description: 'The pods do not fit a ResourceQuota.',
  fix: 'Ask for fewer or smaller pods, or have the quota raised.',
  quota({ name, hard, pods, defaulted }, report) {
    for (const [entry, allowed] of Object.entries(hard)) {
      const shown = (amount: number) => formatQuantity(entry.replace(/^(requests|limits)\./, ''), amount);
      const say = (message: Message) => report(`${entry} of the quota ${name}`, shown(allowed), message);
      const total = (countOf: (pod: PodSize) => number) =>
        pods.reduce((sum, pod) => sum + countOf(pod) * (shareOf(pod, entry) ?? 0), 0);
      const [least, all] = [total(() => 1), total(({ count }) => count)];
      if (entry === 'limits.cpu' && !defaulted.includes('cpu') && pods.some((pod) => shareOf(pod, entry) === undefined))
        say(NO_LIMIT);
      else if (least > allowed) say({ why: `The workload needs ${shown(least)} to run at all.` });
      else if (all > allowed)
        say({ why: `All its pods need ${shown(all)}, so it gets fewer executors.`, severity: 'warning' });
    }
  },
  complaint({ at, message }, report) {
    const refusal = /(exceeded|failed) quota: .*?(?=\. |\.?$)/m.exec(message)?.[0];
    if (refusal) report(at, undefined, { why: `Kubernetes refuses the pod: ${refusal}.` });
  },
});
