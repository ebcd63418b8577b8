import { written } from '../support/cases';

export const [mistakes, nearCases] = [undefined, 'spark'].map((serviceAccount) => [
  written({ driver: { serviceAccount } }),
]);
