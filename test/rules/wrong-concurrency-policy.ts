import { scheduled } from '../support/cases';

export const [mistakes, nearCases] = ['forbid', 'Forbid'].map((concurrencyPolicy) => [
  scheduled({ concurrencyPolicy }),
]);
