// Sizing, placement, inputs, metrics and retries under Kubeflow, with the operator's webhook off.
import { ApiObject, Duration, Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import { SparkApplication, Submitter } from '../../lib';
import { KUBEFLOW, program, run, setting, until, useSite } from '../support/cluster';

const site = useSite('daily');
const setWebhook = (on) =>
  run('helm', [
    'upgrade',
    'spark-operator',
    setting('OPERATOR_CHART'),
    '--namespace',
    'spark-operator',
    '--reuse-values',
    '--set',
    `webhook.enable=${on}`,
    '--wait',
  ]);
const affinity = {
  nodeAffinity: {
    preferredDuringSchedulingIgnoredDuringExecution: [
      { weight: 1, preference: { matchExpressions: [{ key: 'spot', operator: 'Exists' }] } },
    ],
  },
};
const executors = async () =>
  (await site.pods('elastic', 'executor')).filter(({ status }) => status.phase === 'Running');
const inPod = (pod, command) => site.kubectl('exec', pod, '--', 'sh', '-c', command);

beforeAll(async () => {
  await setWebhook(false);
  expect(await run('kubectl', ['get', 'mutatingwebhookconfigurations', '--output', 'name'])).not.toContain('spark');
  await site.apply((chart) => {
    site.defaults(chart);
    const priority = new ApiObject(chart, 'Priority', {
      apiVersion: 'scheduling.k8s.io/v1',
      kind: 'PriorityClass',
      metadata: { name: 'spark-constructs-test' },
      value: 7,
    });
    const secret = new plus.Secret(chart, 'Secret', { stringData: { FROM_SECRET: 's' } });
    const configMap = new plus.ConfigMap(chart, 'Settings', { data: { mode: 'c' } });
    new SparkApplication(chart, 'Elastic', {
      name: 'elastic',
      mainApplicationFile: program('elastic'),
      pyFiles: [program('rows')],
      jars: ['/opt/spark/jars/hadoop-aws-3.4.2.jar'],
      env: { MODE: { configMap, key: 'mode' } },
      envFrom: [{ secret }],
      mounts: {
        '/etc/secret': { secret },
        '/etc/settings': { configMap },
        '/dev/shm': { volume: { emptyDir: { medium: 'Memory' } } },
      },
      labels: { team: 'data' },
      annotations: { note: 'no' },
      nodeSelector: { 'kubernetes.io/os': 'linux' },
      tolerations: [{ key: 'spot', operator: 'Exists' }],
      affinity,
      priorityClassName: priority.name,
      imagePullSecrets: ['pull'],
      podTemplate: { spec: { securityContext: { runAsUser: 12345 } } },
      logLevel: 'WARN',
      metrics: { namespace: 'monitoring' },
      networkPolicy: true,
      driver: { cpuRequest: 0.5, cpuLimit: 2, scratch: { size: Size.gibibytes(1) } },
      executor: {
        cores: 1,
        cpuRequest: 0.5,
        cpuLimit: 2,
        memoryOverhead: Size.mebibytes(400),
        offHeapMemory: Size.mebibytes(100),
        pysparkMemory: Size.mebibytes(1000),
        dynamicAllocation: { min: 1, max: 2, idleTimeout: Duration.seconds(5) },
        scratch: { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') },
        decommission: true,
      },
    });
  });
});
afterAll(() => setWebhook(true));

test('dynamic allocation grows, and each executor uses a claim of its own', async () => {
  const pods = await until(
    'two executors',
    async () => ((await executors()).length === 2 ? executors() : undefined),
    300,
  );
  expect((await site.list('persistentvolumeclaims')).map(({ status }) => status.phase)).toEqual(['Bound', 'Bound']);
  for (const { metadata } of pods)
    await until(
      'shuffle folders on the claim',
      async () => /blockmgr-/.test(await inPod(metadata.name, 'ls /var/data/spark-scratch')),
      120,
    );
});

test('both roles get every pod setting', async () => {
  const [[driver], [executor]] = [await site.pods('elastic'), await executors()];
  for (const { metadata, spec } of [driver, executor]) {
    expect(metadata).toMatchObject({ labels: { team: 'data' }, annotations: { note: 'no' } });
    expect(spec).toMatchObject({
      nodeSelector: { 'kubernetes.io/os': 'linux' },
      affinity,
      priority: 7,
      imagePullSecrets: [{ name: 'pull' }],
    });
    expect(spec.tolerations).toContainEqual({ key: 'spot', operator: 'Exists' });
    expect(
      await inPod(metadata.name, 'echo $MODE $FROM_SECRET $(cat /etc/secret/FROM_SECRET /etc/settings/mode) $(id -u)'),
    ).toBe('c s sc 12345\n');
    expect(await site.logs({ metadata })).not.toContain(' INFO ');
  }
  const disk = { 'ephemeral-storage': '1Gi' };
  expect(driver.spec.containers[0].resources).toEqual({
    requests: { ...disk, cpu: '500m', memory: '1433Mi' },
    limits: { ...disk, cpu: '2', memory: '1433Mi' },
  });
  expect(executor.spec.containers[0].resources).toEqual({
    requests: { cpu: '500m', memory: '2524Mi' },
    limits: { cpu: '2', memory: '2524Mi' },
  });
});

test('metrics answer', async () => {
  const url = await site.forward('pod/elastic-driver', 4040);
  expect(await (await fetch(`${url}/metrics/prometheus`)).text()).toMatch(/^metrics_spark_driver_\w+/m);
  expect(await (await fetch(`${url}/metrics/executors/prometheus`)).text()).toMatch(/^metrics_executor_totalCores/m);
});

test('an evicted executor decommissions, and the job goes on', async () => {
  const [victim] = await executors();
  const log = site.kubectl('logs', '--follow', victim.metadata.name);
  await site.kubectl('delete', 'pod', victim.metadata.name);
  expect(await log).toMatch(/SIGPWR|decommission/i);
  await until('a replacement', async () => (await executors()).length === 2, 180);
});

test('it shrinks when idle, and every claim goes', async () => {
  await inPod('elastic-driver', 'touch /tmp/idle');
  await until(
    'one executor and one claim',
    async () => (await executors()).length === 1 && (await site.list('persistentvolumeclaims')).length === 1,
    240,
  );
  await inPod('elastic-driver', 'touch /tmp/done');
  await site.result('elastic');
  await until('the last claim to go', async () => (await site.list('persistentvolumeclaims')).length === 0, 120);
});

test('a failing job is tried as often as asked, a suspended one not at all, and another scheduler is left to place its pod', async () => {
  await site.apply((chart) => {
    site.defaults(chart);
    const job = (name, props) =>
      new SparkApplication(chart, name, { name, mainApplicationFile: program('fail'), ...props });
    job('operator', { retries: 1 });
    job('plain', { retries: 2, submitter: Submitter.sparkSubmit() });
    job('held', { suspend: true });
    job('gang', { schedulerName: 'volcano' });
  });
  const get = async (kind, name) => JSON.parse(await site.kubectl('get', kind, name, '--output', 'json')).status ?? {};
  await until('the Job to fail', async () =>
    (await get('job', 'plain')).conditions?.some(({ type }) => type === 'Failed'),
  );
  expect((await get('job', 'plain')).failed).toBe(3);
  const kind = KUBEFLOW;
  await until(
    'the application to fail',
    async () => (await get(kind, 'operator')).applicationState?.state === 'FAILED',
  );
  expect((await get(kind, 'operator')).executionAttempts).toBe(2);
  expect(await site.pods('held')).toEqual([]);
  expect(await site.pods('gang')).toMatchObject([{ spec: { schedulerName: 'volcano' }, status: { phase: 'Pending' } }]);
});
