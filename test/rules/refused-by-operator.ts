import { forApache, written } from '../support/cases';

const localDir = (source, name = 'spark-local-dir-1') =>
  written({ volumes: [{ name, ...source }], executor: { volumeMounts: [{ name, mountPath: '/data' }] } });
const ingress = (servicePort, ingressURLFormat) => ({ servicePort, servicePortName: 'web', ingressURLFormat });

export const errors = [
  localDir({ ephemeral: {} }),
  written({ driverIngressOptions: [ingress(80, 'a'), ingress(80, 'b')] }),
  written({ driverIngressOptions: [ingress(80)] }),
  written({ sparkVersion: '2.4.8', driver: { template: {} } }),
  forApache({ deploymentMode: 'ClientMode' }),
];

export const nearCases = [
  localDir({ emptyDir: {} }),
  localDir({ ephemeral: {} }, 'data'),
  written({ driverIngressOptions: [ingress(80, 'a'), ingress(81, 'b')] }),
  forApache({ deploymentMode: 'ClusterMode' }),
];
