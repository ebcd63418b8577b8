import { rest } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [job({ storage: [], catalogs: [rest({ warehouse: 'analytics' })] })];

export const nearCases = [
  job({ catalogs: [rest({ warehouse: 'analytics' })] }),
  job({ storage: [], catalogs: [rest({ warehouse: 's3://lake', vendedCredentials: true })] }),
];
