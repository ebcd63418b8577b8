import { written } from '../support/cases';

export const [mistakes, nearCases] = [{ a: 'b' }, undefined].map((nodeSelector) => [
  written({ nodeSelector, driver: { nodeSelector: { a: 'b' } } }),
]);
