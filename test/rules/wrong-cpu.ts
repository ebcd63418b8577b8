import { conf } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ driver: { cpuLimit: 1 }, executor: { cores: 2, cpuLimit: 1 } }),
  conf({ 'spark.kubernetes.executor.request.cores': 'two' }),
];

export const nearCases = [job({ driver: { cpuLimit: 1 }, executor: { cores: 2, cpuRequest: 0.5, cpuLimit: 1 } })];
