import { Committer } from '../../lib';
import { elsewhere, written } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ committer: Committer.file() }),
  written({ arguments: ['s3a://lake/out'] }),
  elsewhere('3.5.10'),
];

export const nearCases = [
  job({ storage: [], committer: Committer.file() }),
  written({ mainApplicationFile: 's3a://lake/job.py' }),
];
