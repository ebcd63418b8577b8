import { elsewhere } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [job({ warehouse: '/tmp/tables' })];

export const nearCases = [
  job({ warehouse: '/mnt/tables', mounts: { '/mnt': { claim: 'shared' } } }),
  elsewhere('4.1.4'),
];
