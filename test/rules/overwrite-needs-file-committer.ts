import { Committer } from '../../lib';
import { elsewhere, lagging, rest } from '../support/cases';
import { job } from '../support/synth';

export const errors = [
  elsewhere('4.1.4', (chart) => ({ ...lagging(chart), overwritePartitions: true })),
  elsewhere('4.0.2', (chart) => ({ ...lagging(chart), overwritePartitions: true, catalogs: [rest()] })),
];

export const nearCases = [
  job((chart) => ({ ...lagging(chart), overwritePartitions: true })),
  job({ overwritePartitions: true, committer: Committer.magic() }),
  elsewhere('4.1.4', () => ({ overwritePartitions: true })),
  elsewhere('4.0.2', () => ({ overwritePartitions: true, committer: Committer.magic() })),
];
