import { Committer, GcsStorage, S3Storage } from '../../lib';
import { elsewhere, on, staging, store } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ storage: [new GcsStorage()], committer: Committer.magic() }),
  job({ committer: Committer.manifest() }),
  on('3.5.10', { storage: [new GcsStorage()], committer: Committer.manifest() }),
  store({ eventuallyConsistent: true }),
  elsewhere('3.5.10', () => ({ storage: [new S3Storage({ concurrentWriters: true })] })),
  on('4.2.0', { storage: [new GcsStorage()], committer: Committer.manifest() }),
];

export const nearCases = [
  on('3.5.10', { storage: [new S3Storage({ concurrentWriters: true })] }),
  on('4.2.1', { storage: [new GcsStorage()], committer: Committer.manifest() }),
  job({ storage: [new S3Storage(), new GcsStorage()], committer: Committer.magic() }),
  job((chart) => ({
    storage: [new S3Storage({ eventuallyConsistent: true })],
    committer: Committer.directory({ staging: staging(chart) }),
  })),
  store({ concurrentWriters: true }),
];
