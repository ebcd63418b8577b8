import { Duration, Size } from 'cdk8s';
import { AlluxioStorage, Committer, GcsStorage, Queue, Submitter } from '../../lib';
import { history, on, secret } from '../support/cases';
import { job } from '../support/synth';

const login = { issuerUrl: 'https://id.example.com', clientId: 'history', clientSecret: secret, cookieSecret: secret };
const route = { host: 'example.com', gateway: { name: 'front' } };

export const mistakes = [
  ...['4096', 4096, '4 gigs', '0g', '-1g', ''].map((memory) => job({ executor: { memory } })),
  ...['90', 90, '1M', '0s', '2 hours', '1h30'].map((timeout) => job({ timeout })),
  job({ executors: {} }),
  job({ name: 'My_Job' }),
  job({ labels: { constructor: 'a' } }),
  job({ timeZone: 'UTC' }),
  job({ retries: 'Always' }),
  job({ retries: 'always', schedule: '@daily' }),
  job({ timeout: Duration.seconds(0) }),
  job({ queue: 'batch' }),
  job({ queue: Queue.kueue('My Queue') }),
  job({ submitter: Submitter.kubeflow({ version: '1.4.6' }) }),
  job({ javaOptions: ['-Dpassword=hunter2 -Xss4m'] }),
  job({ javaOptions: ['--add-opens java.base/java.nio=ALL-UNNAMED'] }),
  job({ executor: { scratch: { hostPath: '/mnt/nvme', size: Size.gibibytes(1) } } }),
  history({ login }),
  history({ login: { ...login, groups: ['data'], clientSecret: 'hunter2' } }),
  history({ login: { ...login, groups: ['data'], flags: ['--redis-password=hunter2'] } }),
  history({ login: { ...login, emailDomains: ['@example.com'] } }),
  history({ login: { ...login, groups: ['data'] }, ingress: { host: 'example.com', path: '/history' } }),
  history({ route: { ...route, path: '/history' }, ingress: { host: 'example.com' } }),
  job({ storage: [new AlluxioStorage({ zookeeper: [] })] }),
  job({ committer: Committer.directory({}) }),
  on('4.2.1', { storage: [new GcsStorage({ endpoint: 'http://gcs' })] }),
];

export const nearCases = [
  job({ javaOptions: ['-XX:+UseG1GC', '-XX:OnOutOfMemoryError=kill -9 %p', '-verbose:gc'] }),
  history({
    login: { ...login, emailDomains: ['*', '.example.com'] },
    route,
    ingress: { host: 'example.com', path: '/', controllerNamespace: 'ingress' },
  }),
  job({ arguments: [1, true], executor: { cpuRequest: '500m' }, labels: { tier: 2 }, historyServer: undefined }),
];
