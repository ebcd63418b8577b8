import { ApiObject, Chart, Duration, JsonPatch, Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import { Construct } from 'constructs';
import { acknowledge, Committer, S3Storage, SparkApplication, SparkDefaults, Submitter } from '../../lib';
import {
  built,
  chartOf,
  confOf,
  envOf,
  findings,
  idsOf,
  job,
  mainOf,
  ofKind,
  podsOf,
  specOf,
  synth,
  OWNER,
  withoutStartup,
} from '../support/synth';

const plain = Submitter.sparkSubmit();
const mainApplicationFile = '/job.py';

describe('defaults', () => {
  test('a job runs once under Kubeflow, small, with its own account', () => {
    const objects = synth(job({ name: undefined }));
    const { metadata, spec } = ofKind(objects, 'SparkApplication');
    expect(objects.map(({ kind }) => kind)).toEqual([
      'ServiceAccount',
      'Role',
      'RoleBinding',
      'NetworkPolicy',
      'SparkApplication',
    ]);
    expect(metadata.name).toMatch(/^test-job-[0-9a-f]{8}$/);
    expect(spec).toMatchObject({ type: 'Python', mode: 'cluster', restartPolicy: { type: 'Never' } });
    expect({ ...spec.driver, template: undefined }).toEqual({
      cores: 1,
      memory: '1024m',
      serviceAccount: metadata.name,
    });
    expect({ ...spec.executor, template: undefined }).toEqual({
      cores: 1,
      memory: '1024m',
      serviceAccount: metadata.name,
      instances: 2,
    });
    expect([spec.suspend, spec.timeToLiveSeconds, spec.batchScheduler, metadata.labels]).toEqual([
      undefined,
      undefined,
      undefined,
      { ...OWNER, 'spark-constructs/definition': expect.any(String) },
    ]);
    expect(withoutStartup(spec).driver.template.metadata.annotations).toEqual({
      'karpenter.sh/do-not-disrupt': 'true',
      'cluster-autoscaler.kubernetes.io/safe-to-evict': 'false',
    });
    expect(Object.keys(spec.sparkConf).filter((key) => /decommission|metrics|eventLog/.test(key))).toEqual([]);
    expect(spec.executor.template.spec.volumes.map(({ name }) => name)).toEqual(['tmp', 'work-dir']);
    expect(specOf({ mainApplicationFile: '/a.jar', mainClass: 'a.B' }).type).toBe('Scala');
  });

  test("a schedule forbids overlap, keeps three runs of each kind, and uses the controller's zone", () => {
    expect({ ...mainOf({ schedule: '@daily' }).spec, template: undefined }).toEqual({
      schedule: '@daily',
      concurrencyPolicy: 'Forbid',
      successfulRunHistoryLimit: 3,
      failedRunHistoryLimit: 3,
    });
    expect(mainOf({ schedule: '@daily', submitter: plain }).spec).toMatchObject({
      concurrencyPolicy: 'Forbid',
      successfulJobsHistoryLimit: 3,
      failedJobsHistoryLimit: 3,
      jobTemplate: { spec: { backoffLimit: 0 } },
    });
  });

  test('dynamic allocation leaves its minimum, start and timeout to Spark', () => {
    const { executor, sparkConf } = specOf({ executor: { dynamicAllocation: { max: 4 } } });
    expect(executor.instances).toBeUndefined();
    expect(
      Object.keys(sparkConf)
        .filter((key) => key.includes('dynamic'))
        .map((key) => key.slice(24)),
    ).toEqual(['enabled', 'maxExecutors', 'shuffleTracking.enabled']);
  });

  test.each([
    [{ mainApplicationFile: '/a.jar', mainClass: 'a.B' }, '1', '1408Mi'],
    [{ driver: { cores: 2, memory: Size.gibibytes(10) } }, '2', '14336Mi'],
    [
      { mainApplicationFile: '/a.jar', mainClass: 'a.B', driver: { memory: Size.gibibytes(10), cpuRequest: 0.25 } },
      '250m',
      '11264Mi',
    ],
  ])("a driver's own pod requests what Spark would: %#", (props, cpu, memory) => {
    expect(podsOf({ submitter: plain, ...props })[0].spec.containers[0].resources).toEqual({
      requests: { cpu, memory },
      limits: { memory },
    });
  });
});

describe.each([['kubeflow'], ['sparkSubmit'], ['apache']])('under %s', (name) => {
  const submitter = Submitter[name]();

  test('every pod setting reaches both pods, and a role adds its own', () => {
    const affinity = { nodeAffinity: { requiredDuringSchedulingIgnoredDuringExecution: { nodeSelectorTerms: [] } } };
    const pods = podsOf({
      submitter,
      env: { A: 'a', B: { configMap: 'settings', key: 'b' } },
      envFrom: [{ secret: 'all' }],
      mounts: { '/etc/keys': { secret: 'keys' } },
      labels: { team: 'data' },
      nodeSelector: { pool: 'spark' },
      tolerations: [{ key: 'spark' }],
      affinity,
      priorityClassName: 'batch',
      schedulerName: 'volcano',
      imagePullSecrets: ['pull'],
      executor: { env: { A: 'mine' }, nodeSelector: { spot: 'yes' }, scratch: { size: Size.gibibytes(2) } },
    });
    for (const { metadata, spec } of pods) {
      expect(metadata.labels.team).toBe('data');
      expect(spec).toMatchObject({
        tolerations: [{ key: 'spark' }],
        affinity,
        priorityClassName: 'batch',
        schedulerName: 'volcano',
        imagePullSecrets: [{ name: 'pull' }],
      });
      expect(spec.containers[0]).toMatchObject({
        envFrom: [{ secretRef: { name: 'all' } }],
        securityContext: { readOnlyRootFilesystem: true },
      });
      expect(spec.volumes.map(({ secret }) => secret?.secretName)).toContain('keys');
    }
    expect(pods.map((pod) => [envOf(pod).A, pod.spec.nodeSelector, pod.spec.automountServiceAccountToken])).toEqual([
      ['a', { pool: 'spark' }, true],
      ['mine', { pool: 'spark', spot: 'yes' }, false],
    ]);
    expect(pods[1].spec.containers[0].resources).toEqual({
      requests: { 'ephemeral-storage': '2Gi' },
      limits: { 'ephemeral-storage': '2Gi' },
    });
  });

  test('retries are asked for, and a new runId changes the object', () => {
    expect(JSON.stringify(mainOf({ submitter, retries: 7 }).spec)).toMatch(
      /"(onFailureRetries|backoffLimit|maxRestartAttempts)":7/,
    );
    const [first, second] = ['1', 2].map((runId) => mainOf({ submitter, runId }));
    // Kubeflow reruns on an edit. The others never do, and need a new object.
    expect(second.metadata.name).toBe(name === 'kubeflow' ? 'job' : 'job-2');
    expect(second).not.toEqual(first);
  });

  test('the order in which props are written changes nothing', () => {
    const written = (a, b) =>
      mainOf({
        submitter,
        env: { [a]: a, [b]: b },
        hadoopConf: { [a]: a, [b]: b },
        mounts: { [`/${a}`]: { secret: a }, [`/${b}`]: { secret: b } },
      });
    expect(written('x', 'y')).toEqual(written('y', 'x'));
  });
});

test("a pod template merges by name, and its container with no image is Spark's", () => {
  const podTemplate = {
    spec: {
      containers: [
        { name: 'spark', env: [{ name: 'A', value: 'b' }] },
        { name: 'proxy', image: 'proxy' },
      ],
      volumes: [{ name: 'tmp', emptyDir: { medium: 'Memory' } }],
    },
  };
  const [, executor] = podsOf({ env: { A: 'a', C: 'c' }, podTemplate });
  expect(executor.spec.containers.map(({ name }) => name)).toEqual(['spark-kubernetes-executor', 'proxy']);
  expect(envOf(executor)).toEqual({ A: 'b', C: 'c' });
  expect(executor.spec.volumes[0]).toEqual({ name: 'tmp', emptyDir: { medium: 'Memory' } });
});

test("a team's cdk8s-plus account is bound once, however many jobs use it", () => {
  const objects = synth((chart) => {
    new SparkDefaults(chart, 'Defaults', {
      image: built(chart),
      serviceAccount: new plus.ServiceAccount(chart, 'Mine', { metadata: { name: 'mine' } }),
    });
    for (let index = 0; index < 50; index++) new SparkApplication(chart, `Job${index}`, { mainApplicationFile });
  });
  expect(objects.map(({ kind }) => kind).filter((kind) => !/SparkApplication|NetworkPolicy/.test(kind))).toEqual([
    'ServiceAccount',
    'Role',
    'RoleBinding',
  ]);
  expect(ofKind(objects, 'RoleBinding').subjects).toEqual([
    { kind: 'ServiceAccount', name: 'mine', namespace: 'spark' },
  ]);
  expect(ofKind(objects, 'Role').rules[0].verbs).toContain('deletecollection');
  expect(synth(job({ serviceAccount: 'mine', rbac: false })).map(({ kind }) => kind)).toEqual([
    'NetworkPolicy',
    'SparkApplication',
  ]);
});

test('a network policy admits its own pods, and others only when they are named', () => {
  const rulesOf = (networkPolicy) => ofKind(synth(job({ networkPolicy })), 'NetworkPolicy').spec.ingress;
  const own = { from: [{ podSelector: { matchLabels: { 'spark-constructs/workload': 'job' } } }] };
  expect([rulesOf(true), rulesOf({ allowFrom: [] })]).toEqual([[own], [own]]);
  expect(rulesOf({ allowFrom: [{ podSelector: {} }] })[1]).toEqual({
    from: [{ podSelector: {} }],
    ports: [{ port: 4040, protocol: 'TCP' }],
  });
});

describe('shared defaults', () => {
  const layered = (own) => (chart) => {
    new SparkDefaults(chart, 'Chart', {
      image: built(chart),
      labels: { a: 'chart', b: 'chart' },
      tolerations: [{ key: 'chart' }],
      timeZone: 'UTC',
      executor: { cores: 4, memory: Size.gibibytes(8) },
      sparkConf: { 'spark.driver.memory': '3g' },
    });
    const team = new Construct(chart, 'Team');
    new SparkDefaults(team, 'Team', { labels: { b: 'team' }, tolerations: [{ key: 'team' }] });
    return new SparkApplication(team, 'Job', { mainApplicationFile, ...own });
  };

  test('maps merge, lists are replaced, and the nearer wins between props and raw keys too', () => {
    const { metadata, spec } = synth(
      layered({ driver: { memory: Size.gibibytes(2) }, sparkConf: { 'spark.executor.memory': '1g' } }),
    ).at(-1);
    expect(metadata.labels).toEqual({
      ...OWNER,
      'spark-constructs/definition': expect.any(String),
      a: 'chart',
      b: 'team',
    });
    expect(spec).toMatchObject({
      driver: { memory: '2048m' },
      executor: { cores: 4, memory: '1g', template: { spec: { tolerations: [{ key: 'team' }] } } },
    });
  });

  test('explain says who set each key and what the pods request, and hides a secret', () => {
    const text = layered({ executor: { pysparkMemory: Size.gibibytes(1) }, hadoopConf: { 'my.password': 'hunter2' } })(
      chartOf(() => undefined),
    ).explain();
    expect(text).toContain('2 executors, each: 4 CPU, 12492 MiB (8192 heap + 3276 overhead + 1024 pyspark)');
    expect(text).toContain('spark.driver.memory=3g\n      set by sparkConf in test/Chart');
    expect(text).toContain('spark.executor.cores=4\n      set by executor.cores in test/Chart');
    expect(text).toContain('my.password=(hidden)');
  });

  test('those of an App reach every chart, and a job needs an image from somewhere', () => {
    const define = (chart) => {
      new SparkDefaults(chart.node.root, 'All', { image: built(chart) });
      new SparkApplication(new Chart(chart.node.root, 'other'), 'Job', { mainApplicationFile });
    };
    expect(idsOf(define)).toEqual([]);
    expect(findings((chart) => new SparkApplication(chart, 'Job', { mainApplicationFile }))).toMatchObject([
      { at: 'image' },
    ]);
  });
});

describe('findings', () => {
  test('all errors come at once, each with id, path, value, reason and fix', () => {
    const broken = job({
      schedule: '61 * * * *',
      executor: { memory: '4096' },
      sparkConf: { 'spark.exectuor.cores': 2 },
    });
    expect(() => synth(broken)).toThrow(
      /error \[invalid-prop\] test\/Job\n {2}executor\.memory: "4096"\n {2}why: .+\n {2}fix: .+Size\.gibibytes[^]*wrong-schedule[^]*Write spark\.executor\.cores/,
    );
  });

  test('a warning prints once, however many charts there are', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    chartOf((chart) => [
      job({ committer: Committer.file() })(chart),
      new Chart(chart.node.root, 'other'),
    ]).node.root.synthYaml();
    expect(warn.mock.calls).toEqual([[expect.stringContaining('file-committer-on-s3')]]);
    warn.mockRestore();
  });

  test('one is acknowledged for a construct or for all, and an unknown id is refused', () => {
    const mistake = job({ schedule: 'never' });
    expect(idsOf((chart) => acknowledge(mistake(chart), 'wrong-schedule'))).toEqual([]);
    expect(idsOf((chart) => [mistake(chart), acknowledge(chart.node.root, 'wrong-schedule')])).toEqual([]);
    expect(idsOf((chart) => [mistake(chart), acknowledge(new Construct(chart, 'Other'), 'wrong-schedule')])).toEqual([
      'wrong-schedule',
    ]);
    expect(() => chartOf((chart) => acknowledge(chart, 'wrong-shedule'))).toThrow('"wrong-schedule"');
  });

  test('a JSON patch is applied, and what it does to conf is checked', () => {
    const patched = (patch, props) => (chart) => ApiObject.of(job(props)(chart)).addJsonPatch(patch);
    expect(synth(patched(JsonPatch.add('/spec/proxyUser', 'ann'))).at(-1).spec.proxyUser).toBe('ann');
    expect(
      idsOf(patched(JsonPatch.replace('/spec/sparkConf/spark.hadoop.fs.s3a.committer.name', 'directory'))),
    ).toEqual(['staging-not-shared']);
    const args = '/spec/template/spec/containers/0/args/1';
    const withFlag = (chart) =>
      ApiObject.of(job({ submitter: plain })(chart)).addJsonPatch(
        JsonPatch.add(args, 'spark.task.cpus=8'),
        JsonPatch.add(args, '--conf'),
      );
    expect(idsOf(withFlag)).toEqual(['conf-contradiction']);
  });

  test('props are read when they are given', () => {
    const sparkConf = { 'spark.a': '1' };
    const storage = [new S3Storage()];
    const chart = chartOf(job({ sparkConf, storage, cleanUpAfter: Duration.hours(1), schedule: '@daily' }));
    sparkConf['spark.a'] = '2';
    expect(chart.toJson().at(-1).spec.template).toMatchObject({
      sparkConf: { 'spark.a': '1' },
      timeToLiveSeconds: 3600,
    });
    expect(confOf({ jars: ['/a.jar'], sparkConf: { 'spark.jars': 'local:///b.jar' } })['spark.jars']).toBe(
      'local:///b.jar,local:///a.jar',
    );
  });
});

test('a driver with no executors gets its master through the field that Kubeflow allows', () => {
  const { driver, sparkConf } = specOf({ sparkConf: { 'spark.kubernetes.driver.master': 'local[2]' } });
  expect(driver.kubernetesMaster).toBe('local[2]');
  expect(Object.keys(sparkConf)).not.toContain('spark.kubernetes.driver.master');
});
