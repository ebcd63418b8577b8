import { template } from '../support/cases';

export const [mistakes, nearCases] = [[], [{ name: 'data', emptyDir: {} }]].map((volumes) => [
  template({ volumes, containers: [{ volumeMounts: [{ name: 'data', mountPath: '/data' }] }] }),
]);
