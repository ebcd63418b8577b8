import { Committer } from '../../lib';
import { job } from '../support/synth';

export const [mistakes, nearCases] = [2, 1].map((version) => [
  job({ storage: [], committer: Committer.file({ version }) }),
]);
