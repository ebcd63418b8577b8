import { AlluxioStorage, Committer, GcsStorage } from '../../lib';
import { on } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ executor: { memory: '4g' } }),
  job({ executors: {} }),
  job({ name: 'My_Job' }),
  job({ labels: { constructor: 'a' } }),
  job({ timeZone: 'UTC' }),
  job({ storage: [new AlluxioStorage({ zookeeper: [] })] }),
  job({ committer: Committer.directory({}) }),
  on('4.2.1', { storage: [new GcsStorage({ endpoint: 'http://gcs' })] }),
];

export const nearCases = [
  job({ arguments: [1, true], executor: { cpuRequest: '500m' }, labels: { tier: 2 }, historyServer: undefined }),
];
