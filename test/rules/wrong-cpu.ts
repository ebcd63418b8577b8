import { conf, podSize } from '../support/cases';
import { job } from '../support/synth';

const limitedTo = (limit, own = {}) => ({ cpuDefault: { name: 'small', limit, pods: [podSize('driver', 1, 1, own)] } });

export const mistakes = [
  limitedTo(0.5),
  job({ driver: { cpuLimit: 1 }, executor: { cores: 2, cpuLimit: 1 } }),
  conf({ 'spark.kubernetes.executor.request.cores': 'two' }),
];

export const nearCases = [
  limitedTo(1),
  limitedTo(0.5, { cpu: 1 }),
  job({ driver: { cpuLimit: 1 }, executor: { cores: 2, cpuRequest: 0.5, cpuLimit: 1 } }),
];
