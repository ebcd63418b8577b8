import { written } from '../support/cases';

export const [mistakes, nearCases] = [undefined, 3].map((onFailureRetries) => [
  written({ restartPolicy: { type: 'OnFailure', onFailureRetries } }),
]);

export const warnings = [written({ restartPolicy: { type: 'Never', onFailureRetries: 3 } })];
