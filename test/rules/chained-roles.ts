import { S3Storage } from '../../lib';
import { assumed, irsa } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job((chart) => ({ storage: [new S3Storage({ credentials: assumed(chart, 'B', assumed(chart, 'A')) })] })),
];

export const nearCases = [
  job((chart) => ({ storage: [new S3Storage({ credentials: assumed(chart, 'B', irsa(chart, 'a')) })] })),
];
