import { template } from '../support/cases';

export const [mistakes, nearCases] = ['memory', 'ephemeral-storage'].map((name) => [
  template({ containers: [{ resources: { requests: { [name]: '2Gi' } } }] }),
]);
