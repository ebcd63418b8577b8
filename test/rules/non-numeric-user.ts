import { written } from '../support/cases';

export const [mistakes, nearCases] = [undefined, 185].map((runAsUser) => [
  written({ driver: { securityContext: { runAsNonRoot: true, runAsUser } } }),
]);
