// What people put in and around Spark's pods, under each submitter.
import { readFileSync } from 'node:fs';
import { Duration, Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import { HistoryServer, SparkApplication, SparkImage, Submitter } from '../../lib';
import { ALL_ROWS, KUBEFLOW, program, rowsJob, run, setting, until, useSite } from '../support/cluster';
import { imageMadeElsewhere } from '../support/elsewhere';
import { pushImage } from '../support/images';
import { chartOf, scratch } from '../support/synth';
import { writesImage } from '../support/writes';

const site = useSite('pods');
const UID = 1_000_680_000;
const TEXT = `a "b" c\\d $(HOME) 'e' é`;
const image = writesImage('4.1.4');
const setGpus = async (amount) => {
  const patch = JSON.stringify({
    status: { capacity: { 'nvidia.com/gpu': amount }, allocatable: { 'nvidia.com/gpu': amount } },
  });
  for (const { metadata } of await site.list('nodes'))
    await site.kubectl('patch', 'node', metadata.name, '--subresource', 'status', '--patch', patch);
};

beforeAll(async () => {
  // Root, and a folder of the node, are beyond the restricted standard.
  await run('kubectl', [
    'label',
    'namespace',
    site.name,
    '--overwrite',
    'pod-security.kubernetes.io/enforce=privileged',
  ]);
  await setGpus('8');
});
afterAll(() => setGpus(null));

describe.each(['kubeflow', 'sparkSubmit'])('under %s', (how) => {
  const name = how.toLowerCase();
  const submitter = Submitter[how]();
  // The operator cannot fetch from a store, and Spark sends no executor an archive that is in the image.
  const archive = how === 'kubeflow' ? 'local:///opt/spark/app/data.tgz' : site.path('data.tgz');
  let seen, driver, executor;

  beforeAll(async () => {
    const folder = scratch({ 'inside.txt': 'unpacked' });
    await run('tar', ['-czf', 'data.tgz', 'inside.txt'], { cwd: folder });
    await site.s3('data.tgz', { method: 'PUT', body: readFileSync(`${folder}/data.tgz`) });
    await site.apply((chart) => {
      const { image: base } = site.defaults(chart, image);
      const configMap = new plus.ConfigMap(chart, 'Settings', { data: { 'one.conf': 'one', 'two.conf': 'two' } });
      const other = { image: setting('OFFICIAL_IMAGE'), securityContext: { runAsUser: 0 } };
      new SparkApplication(chart, 'Job', {
        name,
        submitter,
        image: new SparkImage(chart, 'WithData', { base, files: [`${folder}/data.tgz`] }),
        mainApplicationFile: program('surroundings'),
        arguments: [site.path(name), '/etc/*.spark', 'data/inside.txt'],
        imagePullPolicy: 'Always',
        terminationGracePeriod: Duration.seconds(77),
        javaOptions: [`-Dshared=${TEXT}`],
        logLevel: 'WARN',
        mounts: { '/etc/one.spark': { configMap, key: 'one.conf' }, '/scratch': { volume: { emptyDir: {} } } },
        sparkConf: {
          'spark.local.dir': '/scratch,/more',
          'spark.archives': `${archive}#data`,
          'spark.executor.extraJavaOptions': '-Down=raw',
          'spark.kubernetes.node.selector.kubernetes.io/os': 'linux',
          'spark.kubernetes.container.image.pullSecrets': 'pull',
        },
        encrypt: true,
        openShift: true,
        // What OpenShift would fill in.
        podTemplate: { spec: { securityContext: { runAsUser: UID, fsGroup: UID, seccompProfile: null } } },
        driver: {
          gpus: 1,
          javaOptions: ['-Down=driver'],
          podTemplate: {
            spec: {
              initContainers: [{ name: 'as-root', ...other, command: ['id'] }],
              containers: [{ name: 'sidecar', ...other, command: ['tini', '--', 'sleep', 'infinity'] }],
            },
          },
        },
        executor: { gpus: 1 },
      });
    });
    seen = JSON.parse((await site.printed(name, /^RESULT (.*)$/m))[1]);
    [[driver], [executor]] = [await site.pods(name), await site.pods(name, 'executor')];
  });

  test('a job runs under a uid that the image has never heard of', () => {
    expect([seen.driver.uid, seen.executor.uid, seen.table]).toEqual([UID, UID, ALL_ROWS]);
  });

  test('both JVMs get their options as typed, one file of a ConfigMap, and the archive', () => {
    const files = { '/etc/one.spark': 'one', 'data/inside.txt': 'unpacked' };
    expect(seen.driver).toMatchObject({ properties: [TEXT, 'driver'], files });
    expect(seen.executor).toMatchObject({ properties: [TEXT, 'raw'], gpus: [['0']] });
    expect(seen.executor.files).toEqual(how === 'kubeflow' ? { '/etc/one.spark': 'one' } : files);
  });

  test('spark.local.dir is used, on a mount and off one', () => {
    for (const { scratch: used } of [seen.driver, seen.executor]) expect(used).toEqual(['/more', '/scratch']);
  });

  test('both pods have what the props and the raw conf ask for', () => {
    for (const { spec } of [driver, executor]) {
      expect(spec).toMatchObject({
        terminationGracePeriodSeconds: 77,
        nodeSelector: { 'kubernetes.io/os': 'linux' },
        imagePullSecrets: [{ name: 'pull' }],
      });
      expect(spec.securityContext.seccompProfile).toBeUndefined();
      const spark = spec.containers.find((container) => container.name.startsWith('spark-'));
      expect(spark).toMatchObject({ imagePullPolicy: 'Always', resources: { limits: { 'nvidia.com/gpu': '1' } } });
    }
  });

  test('it ends in spite of its sidecar', async () => {
    await site.kubectl(
      'exec',
      driver.metadata.name,
      '--container',
      'spark-kubernetes-driver',
      '--',
      'touch',
      '/tmp/done',
    );
    const [kind, done] = how === 'kubeflow' ? [KUBEFLOW, /"COMPLETED"/] : ['job', /"Complete"/];
    await until('its end', async () => done.test(JSON.stringify((await site.get(kind, name)).status)), 120);
  });

  test("a jar and a Python program run from the official image's working directory, with scratch on the node", async () => {
    const made = await imageMadeElsewhere(site, '4.1.4');
    const { reference } = made(chartOf(() => undefined));
    const Dockerfile = `FROM ${reference}\nRUN cp /opt/spark/app/writes.jar /opt/spark/app/programs/*.py /opt/spark/work-dir\nUSER 0\nRUN rm -r /opt/spark/app\nUSER 185\n`;
    const inWorkDir = await pushImage(`${reference}-work-dir`, Dockerfile);
    await site.apply((chart) => {
      site.defaults(chart, image);
      const common = {
        submitter,
        image: SparkImage.fromRegistry(chart, 'Own', inWorkDir, { sparkVersion: '4.1.4', connectors: ['s3'] }),
      };
      new SparkApplication(chart, 'Jar', {
        ...common,
        name: `${name}-jar`,
        mainApplicationFile: 'local:///opt/spark/work-dir/writes.jar',
        mainClass: 'example.Rows',
        arguments: [site.path(`${name}-jar`)],
        sparkConf: { 'spark.files': 'local:///opt/spark/work-dir/fail.py' },
        executor: { scratch: { hostPath: '/dev/shm' } },
      });
      new SparkApplication(chart, 'Python', {
        ...common,
        ...rowsJob(`${name}-python`, site.path(`${name}-python`)),
        mainApplicationFile: 'local:///opt/spark/work-dir/rows.py',
      });
    });
    const [{ spec }] = await site.running(`${name}-jar`, 'executor');
    expect(spec.containers[0].env).toContainEqual({ name: 'SPARK_LOCAL_DIRS', value: '/var/data/spark-scratch' });
    expect((await site.result(`${name}-jar`)).rows).toBe(100_000);
    expect(Object.values((await site.result(`${name}-python`)).tables)).toEqual([ALL_ROWS]);
  });
});

test('a history server runs under such a uid too, and makes its log folder', async () => {
  await site.apply((chart) => {
    site.defaults(chart, image);
    new HistoryServer(chart, 'History', {
      name: 'history',
      logDirectory: site.path('events'),
      openShift: true,
      podTemplate: { spec: { securityContext: { runAsUser: UID, fsGroup: UID } } },
      index: { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') },
    });
  });
  expect((await site.listed('history')).applications).toEqual([]);
});
