import { requestsOf } from '../../spark';
import { rule } from '../rule';

const cpus = (text: string | undefined) => {
  const [, amount, milli] = /^(\d+(?:\.\d*)?|\.\d+)(m?)$/.exec(text?.trim() ?? '') ?? [];
  return Number(amount) / (milli ? 1000 : 1);
};

export default rule('wrong-cpu', 'error', {
  title: 'A CPU request or limit is invalid.',
  why: 'Kubernetes refuses the pod: {reason}.',
  fix: "Write CPUs as 2, 0.5 or '500m', and keep the request within the limit.",
  pod({ plan, role }, report) {
    const limit = `spark.kubernetes.${role}.limit.cores`;
    for (const key of [`spark.kubernetes.${role}.request.cores`, limit]) {
      const amount = plan.conf[key];
      if (amount && Number.isNaN(cpus(amount))) report(key, amount, { reason: 'this is no amount of CPU' });
    }
    if (!plan.conf[limit]) return;
    const { cpu, cpuLimit } = requestsOf(plan, role);
    if (cpus(cpu) > cpus(cpuLimit))
      report(limit, cpuLimit, { reason: `it requests ${cpu}, which is above this limit` });
  },
});
