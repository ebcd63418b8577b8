import { written } from '../support/cases';

export const [mistakes, nearCases] = ['/data', '/tmp'].map((mountPath) => [
  written({
    volumes: [{ name: 'a', emptyDir: {} }],
    driver: { securityContext: { readOnlyRootFilesystem: true }, volumeMounts: [{ name: 'a', mountPath }] },
  }),
]);
