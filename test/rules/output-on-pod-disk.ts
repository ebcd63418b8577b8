import { written } from '../support/cases';
import { job } from '../support/synth';

export const warnings = [
  job({ arguments: ['file:///tmp/out'] }),
  written({ arguments: ['--output', 'file:///data/out'] }),
];

export const nearCases = [
  job({ arguments: ['--input', 'file:///opt/spark/data/in'] }),
  job({ arguments: ['--output=file:///mnt/out'], mounts: { '/mnt': { claim: 'shared' } } }),
];
