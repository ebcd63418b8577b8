import { formatQuantity, parseQuantity, requestsOf } from '../../spark';
import { rule } from '../rule';

const cpus = (text = '') => (/^(\d+(\.\d*)?|\.\d+)m?$/.test(text.trim()) ? parseQuantity(text) : NaN);

export default rule('error', {
  description: 'Kubernetes refuses a pod whose CPU is not a quantity, or whose request is above its limit.',
  fix: "Write CPUs as 2, 0.5 or '500m'.",
  cpuDefault({ name, limit, pods }, report) {
    const why = `The LimitRange ${name} limits the pod to ${formatQuantity('cpu', limit)}, which is below its request.`;
    for (const { role, requests, limits } of pods)
      if (limits.cpu === undefined && (requests.cpu ?? 0) > limit)
        report(`${role}.cpuLimit`, undefined, { why, fix: 'Set cpuLimit, or lower cpuRequest.' });
  },
  pod({ workload, role }, report) {
    const { conf } = workload;
    const limit = `spark.kubernetes.${role}.limit.cores`;
    for (const key of [`spark.kubernetes.${role}.request.cores`, limit])
      if (conf[key] && Number.isNaN(cpus(conf[key]))) report(key, conf[key]);
    if (!conf[limit]) return;
    const { cpu, cpuLimit } = requestsOf(workload, role);
    if (cpus(cpu) > cpus(cpuLimit)) report(limit, cpuLimit, { fix: `Raise the limit to the request, ${cpu}.` });
  },
});
