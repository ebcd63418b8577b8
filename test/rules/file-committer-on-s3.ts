import { Committer } from '../../lib';
import { elsewhere, written } from '../support/cases';
import { job } from '../support/synth';

export const warnings = [job({ committer: Committer.file() }), written({ arguments: ['s3a://lake/out'] })];

export const errors = [elsewhere('3.5.10')];

export const nearCases = [
  job({ storage: [], committer: Committer.file() }),
  written({ mainApplicationFile: 's3a://lake/job.py' }),
];
