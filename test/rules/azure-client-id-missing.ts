import { AzureStorage } from '../../lib';
import { job } from '../support/synth';

export const [mistakes, nearCases] = [undefined, 'annotated'].map((serviceAccount) => [
  job({ serviceAccount, storage: [new AzureStorage({ account: 'lake' })] }),
]);
