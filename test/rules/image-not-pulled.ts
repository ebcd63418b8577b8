import { complaint } from '../support/cases';

export const mistakes = [
  { lack: { kind: 'image', name: 'example.com/spark:1' } },
  complaint('ErrImagePull', 'failed to pull: not found'),
];

export const nearCases = [complaint('CreateContainerError', 'context deadline exceeded')];
