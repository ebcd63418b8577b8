import { AzureStorage } from '../../lib';
import { history, secret } from '../support/cases';

export const [mistakes, nearCases] = [undefined, { type: 'sharedKey', key: secret }].map((credentials) => [
  history({
    storage: [new AzureStorage({ account: 'lake', credentials })],
    logDirectory: 'wasbs://logs@lake.blob.core.windows.net/events',
  }),
]);
