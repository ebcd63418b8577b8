import { forApache, headed, written } from '../support/cases';

const mounting = (name) =>
  written({ volumes: [{ name, emptyDir: {} }], driver: { volumeMounts: [{ name, mountPath: '/data' }] } });

export const errors = [
  mounting('my_data'),
  headed({ metadata: { name: 'job', namespace: 'Data' } }),
  headed({ metadata: { name: 'my_job' } }, forApache()),
  written({ driver: { serviceAccount: 'spark_sa' } }),
  written({ driver: { sidecars: [{ name: 'Proxy' }] } }),
];

export const nearCases = [mounting('1-data'), headed({ metadata: { name: '1.job', namespace: 'data' } }, forApache())];
