import { written } from '../support/cases';
import { job } from '../support/synth';

const quota = { kind: 'ResourceQuota', spec: { hard: { 'limits.cpu': 10 } } };
const limited = { coreLimit: '1' };

export const warnings = [written({ driver: limited }, quota)];

export const nearCases = [
  written({ driver: limited }),
  written({ driver: limited }, quota, { kind: 'LimitRange' }),
  written({ driver: limited, executor: limited }, quota),
  job({ driver: { cpuLimit: 1 } }),
];
