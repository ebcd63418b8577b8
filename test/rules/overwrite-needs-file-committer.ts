import { Committer } from '../../lib';
import { elsewhere, lagging } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [elsewhere('4.1.4', (chart) => ({ ...lagging(chart), overwritePartitions: true }))];

export const nearCases = [
  job((chart) => ({ ...lagging(chart), overwritePartitions: true })),
  job({ overwritePartitions: true, committer: Committer.magic() }),
  elsewhere('4.1.4', () => ({ overwritePartitions: true })),
  elsewhere('4.0.2', () => ({ overwritePartitions: true, committer: Committer.magic() })),
];
