// The driver's Role, and the logins of Spark's own ports.
import * as plus from 'cdk8s-plus-27';
import { SparkApplication, SparkConnectServer, Submitter } from '../../lib';
import { EVERY_MINOR, program, ROOT, setting, until, useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

const CLAIM = 'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1';

/** A copy of an executor's pod, which its driver never asked for. It gives its log once it is in or out. */
async function intruder(site, executor, id, change) {
  const [container] = executor.spec.containers;
  const env = container.env.flatMap((entry) =>
    entry.name === 'SPARK_EXECUTOR_ID' ? { ...entry, value: `${id}` } : (change(entry) ?? []),
  );
  const volumes = executor.spec.volumes.map((volume) =>
    volume.persistentVolumeClaim ? { name: volume.name, emptyDir: {} } : volume,
  );
  const metadata = { name: `intruder-${id}` };
  await site.create({
    apiVersion: 'v1',
    kind: 'Pod',
    metadata,
    spec: { ...executor.spec, volumes, containers: [{ ...container, env }] },
  });
  const log = await until(`${metadata.name} to try`, async () => {
    const { status } = await site.get('pod', metadata.name);
    const text = await site.logs({ metadata });
    return (status.phase === 'Failed' || text.includes('Successfully registered')) && text;
  });
  await site.kubectl('delete', 'pod', metadata.name);
  return log;
}

const LINES = EVERY_MINOR.map((version, index) => [version, index % 2 ? 'kubeflow' : 'sparkSubmit']);

describe.each(LINES)('Spark %s under %s', (sparkVersion, how) => {
  const site = useSite('role');
  const define = (props) =>
    site.apply((chart) => {
      site.defaults(chart, writesImage(sparkVersion));
      new SparkApplication(chart, props.name, props);
    });

  beforeAll(() =>
    define({
      name: 'elastic',
      mainApplicationFile: program('elastic'),
      submitter: Submitter[how](),
      executor: { cores: 1, dynamicAllocation: { min: 1, max: 2 } },
      sparkConf: {
        'spark.dynamicAllocation.executorIdleTimeout': '5s',
        [`${CLAIM}.mount.path`]: '/scratch',
        [`${CLAIM}.options.claimName`]: 'OnDemand',
        [`${CLAIM}.options.storageClass`]: setting('STORAGE_CLASS'),
        [`${CLAIM}.options.sizeLimit`]: '1Gi',
      },
    }),
  );

  test('a JVM in another pod registers with the driver only if it has the secret', async () => {
    const [executor] = await site.running('elastic', 'executor', 2);
    const noLogin = ({ name, value, valueFrom }) =>
      name === '_SPARK_AUTH_SECRET'
        ? undefined
        : { name, valueFrom, value: value?.replace('authenticate=true', 'authenticate=false') };
    const wrongSecret = (entry) => (entry.name === '_SPARK_AUTH_SECRET' ? { ...entry, value: 'guess' } : entry);
    expect(await intruder(site, executor, 97, noLogin)).toMatch(/Expected SaslMessage|Unknown challenge message/);
    expect(await intruder(site, executor, 98, wrongSecret)).toMatch(/digest response format violation/);
    expect(await intruder(site, executor, 99, (entry) => entry)).toContain('Successfully registered');
  });

  test('it grows and shrinks with a claim for each executor, cleans up, and is refused nothing', async () => {
    await site.running('elastic', 'executor', 2);
    expect((await site.list('persistentvolumeclaims')).length).toBeGreaterThan(1);
    await site.signal('elastic', 'idle');
    await until('one executor', async () => (await site.pods('elastic', 'executor')).length === 1, 240);
    await site.signal('elastic', 'done');
    const { phase, log } = await site.ended('elastic');
    expect([phase, log.match(/.*forbidden.*/i)?.[0]]).toEqual(['Succeeded', undefined]);
    const left = async () => [
      ...(await site.list('pods,configmaps', 'spark-role=executor')),
      ...(await site.list('persistentvolumeclaims')),
    ];
    await until('executors, claims and conf to go', async () => (await left()).length === 0, 120);
  });

  test('the Role does not reach what the servers are made of', async () => {
    const may = (...request) =>
      site.kubectl('auth', 'can-i', ...request, '--as', `system:serviceaccount:${site.name}:elastic`).then(
        () => true,
        () => false,
      );
    const requests = [
      ['create', 'pods'],
      ['patch', 'services'],
      ['create', 'services'],
      ['update', 'configmaps'],
      ['patch', 'configmaps'],
    ];
    expect(await Promise.all(requests.map((request) => may(...request)))).toEqual([true, false, false, false, false]);
  });

  test('a job shuffles between two executors with encrypt', async () => {
    const submitter = Submitter[how === 'kubeflow' ? 'sparkSubmit' : 'kubeflow']();
    const sparkConf = {
      'spark.scheduler.minRegisteredResourcesRatio': 1,
      'spark.scheduler.maxRegisteredResourcesWaitingTime': '5min',
    };
    await define({
      name: 'secret',
      mainApplicationFile: '/opt/spark/app/writes.jar',
      mainClass: 'example.Rows',
      arguments: [site.path('rows')],
      submitter,
      sparkConf,
      encrypt: true,
      executor: { instances: 2, cores: 1 },
    });
    expect((await site.result('secret')).rows).toBe(100_000);
    expect((await site.ended('secret')).log).not.toMatch(/forbidden/i);
  });
});

describe('Connect with a token', () => {
  const site = useSite('token');
  const token = 'e0f1a2b3c4d5';

  test('serves a client that brings it in either way that the docs give, and no other', async () => {
    const { url } = await site.apply((chart) => {
      site.defaults(chart, { requirements: `${ROOT}/test/support/connect-client.txt` });
      const secret = new plus.Secret(chart, 'Token', { stringData: { token } });
      return new SparkConnectServer(chart, 'Connect', {
        name: 'connect',
        token: { secret, key: 'token' },
        encrypt: true,
      });
    });
    await site.ready('connect');
    const [{ metadata }] = await site.running('connect');
    const count = (remote) =>
      site.kubectl(
        ...['exec', metadata.name, '--', 'env', '-u', 'SPARK_CONNECT_AUTHENTICATE_TOKEN'],
        ...['PYTHONPATH=/opt/spark/python:/opt/spark/python-packages', 'python3', '-c'],
        `from pyspark.sql import SparkSession\nprint(SparkSession.builder.remote('${remote}').getOrCreate().range(9).count())`,
      );
    expect(await count(`${url}/;authorization=Bearer%20${token}`)).toBe('9\n');
    expect(await count(`sc://localhost:15002/;token=${token}`)).toBe('9\n');
    await expect(count(url)).rejects.toThrow('UNAUTHENTICATED');
    await expect(count(`${url}/;authorization=Bearer%20guess`)).rejects.toThrow('UNAUTHENTICATED');
    expect(await site.logs({ metadata })).not.toContain(token);
  });
});
