import { written } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  written({ mainApplicationFile: '/opt/job.py' }),
  job({ mainApplicationFile: 'file:///opt/job.py' }),
];

export const nearCases = [job({ mainApplicationFile: '/opt/job.py' })];
