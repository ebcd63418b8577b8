import { AzureStorage } from '../../lib';
import { on } from '../support/cases';

export const [mistakes, nearCases] = ['3.5.10', '4.1.4'].map((version) => [
  on(version, {
    storage: [new AzureStorage({ account: 'lake', credentials: { type: 'workloadIdentity', clientId: 'a' } })],
  }),
]);
