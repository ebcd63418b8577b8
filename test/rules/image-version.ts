import { written } from '../support/cases';

export const [mistakes, nearCases] = ['apache/spark:4.0.1', 'apache/spark:3.5.1-python3'].map((image) => [
  written({ image }),
]);
