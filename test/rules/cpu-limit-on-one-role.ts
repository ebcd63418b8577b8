import { job } from '../support/synth';

export const mistakes = [job({ driver: { cpuLimit: 1 } })];

export const nearCases = [job({ driver: { cpuLimit: 1 }, executor: { cpuLimit: 1 } })];
