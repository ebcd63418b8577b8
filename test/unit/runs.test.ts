// How runs end and start again, and what they may do. test/matrix runs each of these.
import { Duration } from 'cdk8s';
import { SparkApplication, SparkDefaults, Submitter, ThriftServer } from '../../lib';
import { plain } from '../support/cases';
import { built, chartOf, driverConfOf, job, mainOf, ofKind, podsOf, synth, OWNER } from '../support/synth';

const apache = Submitter.apache();
const MOST = 2 ** 31 - 1;
const timeout = Duration.hours(1);

describe.each(['kubeflow', 'sparkSubmit', 'apache'])('under %s', (name) => {
  const submitter = Submitter[name]();
  const withShared = (props) => (chart) => {
    new SparkDefaults(chart, 'Defaults', { timeout });
    return { submitter, ...props };
  };
  const deadlines = (props) => podsOf(withShared(props)).map(({ spec }) => spec.activeDeadlineSeconds);

  test('a timeout bounds both pods, and a stream takes only its own', () => {
    expect(deadlines({})).toEqual([3600, 3600]);
    expect(deadlines({ retries: 'always' })).toEqual([undefined, undefined]);
    expect(deadlines({ retries: 'always', timeout: Duration.days(1) })).toEqual([86_400, 86_400]);
  });

  test("only a batch job's driver is marked against eviction, unless the user says otherwise", () => {
    const marks = (props) =>
      podsOf({ submitter, ...props }).map(({ metadata }) => metadata.annotations?.['karpenter.sh/do-not-disrupt']);
    expect(marks({})).toEqual(['true', undefined]);
    expect(marks({ retries: 'always' })).toEqual([undefined, undefined]);
    expect(marks({ driver: { annotations: { 'karpenter.sh/do-not-disrupt': 'false' } } })).toEqual([
      'false',
      undefined,
    ]);
  });

  test.each([{ retries: 'always' }, { checkpointLocation: 's3a://lake/checkpoints' }])(
    'a stream bears any loss: %j',
    (props) => {
      expect(driverConfOf({ submitter, ...props })['spark.executor.maxNumFailures']).toBe(`${MOST}`);
    },
  );

  test('RPC has a login, and encrypt covers it and the shuffle', () => {
    expect(driverConfOf({ submitter })['spark.authenticate']).toBe('true');
    expect(driverConfOf({ submitter, sparkConf: { 'spark.authenticate': false } })['spark.authenticate']).toBe('false');
    expect(driverConfOf({ submitter, encrypt: true })).toMatchObject({
      'spark.network.crypto.enabled': 'true',
      'spark.network.crypto.saslFallback': 'false',
      'spark.io.encryption.enabled': 'true',
    });
  });
});

test("'always' has no bound under any submitter, and a Job waits for its old driver to end", () => {
  const specOf = (submitter) => mainOf({ submitter, retries: 'always' }).spec;
  expect(specOf().restartPolicy).toMatchObject({
    type: 'OnFailure',
    onFailureRetries: MOST,
    onSubmissionFailureRetries: MOST,
  });
  expect(specOf(plain)).toMatchObject({ backoffLimit: MOST, podReplacementPolicy: 'Failed' });
  expect(specOf(apache).applicationTolerations.restartConfig).toEqual({
    restartPolicy: 'OnFailure',
    maxRestartAttempts: MOST,
  });
});

test("a Job's own deadline leaves every attempt its time", () => {
  const deadline = (props) => mainOf({ submitter: plain, timeout, ...props }).spec.activeDeadlineSeconds;
  expect([deadline({}), deadline({ retries: 2 }), deadline({ retries: 'always' })]).toEqual([
    3600,
    3 * 3600 + 720,
    undefined,
  ]);
  expect(mainOf({ submitter: plain, timeout, schedule: '@daily' }).spec.jobTemplate.spec.activeDeadlineSeconds).toBe(
    3600,
  );
});

test("Apache's operator waits for a node, names the job, and keeps no ended executor", () => {
  const { applicationTolerations, sparkConf } = mainOf({ submitter: apache }).spec;
  expect(Object.values(applicationTolerations.applicationTimeoutConfig)).toEqual([0, 0, 0]);
  expect(sparkConf).toMatchObject({ 'spark.app.name': 'job', 'spark.kubernetes.executor.deleteOnTermination': 'true' });
});

test.each([plain, apache])('a generated name makes room for the longest runId, and keeps its hash: %#', (submitter) => {
  const nameWith = (runId) =>
    synth((chart) => {
      const props = { image: built(chart), mainApplicationFile: '/a.py', submitter, runId };
      new SparkApplication(chart, 'AVeryLongNameForAJobThatRollsUpOrdersByRegion', props);
    }).at(-1).metadata.name;
  const [base, longest] = [nameWith(undefined), 'r'.repeat(20)];
  expect(base).toHaveLength(43);
  expect(nameWith(longest.slice(1))).toBe(`${base}-${longest.slice(1)}`);
  expect(nameWith(longest)).toBe(`${base.slice(0, 33)}${base.slice(-9)}-${longest}`);
});

test('a server bears any loss of executors, on the lines that count them', () => {
  const explained = (sparkVersion) => {
    let server;
    chartOf((chart) => (server = new ThriftServer(chart, 'Thrift', { image: built(chart, { sparkVersion }) })));
    return server.explain();
  };
  expect(explained('3.5.10')).toContain(`spark.executor.maxNumFailures=${MOST}`);
  expect(explained('3.4.3')).not.toContain('maxNumFailures');
});

const CLAIM = 'spark.kubernetes.executor.volumes.persistentVolumeClaim.data';
const CLAIM_ON_DEMAND = {
  [`${CLAIM}.mount.path`]: '/data',
  [`${CLAIM}.options.claimName`]: 'OnDemand',
  [`${CLAIM}.options.storageClass`]: 'fast',
  [`${CLAIM}.options.sizeLimit`]: '1Gi',
};

test('claims that conf asks for are not handed on, unless conf says that too', () => {
  const reuseWith = (sparkConf) => driverConfOf({ sparkConf })['spark.kubernetes.driver.reusePersistentVolumeClaim'];
  const owning = { ...CLAIM_ON_DEMAND, 'spark.kubernetes.driver.ownPersistentVolumeClaim': true };
  expect([reuseWith({}), reuseWith(CLAIM_ON_DEMAND), reuseWith(owning)]).toEqual([undefined, 'false', undefined]);
});

describe("a chart's Role", () => {
  const verbsFor = (...jobs) => {
    const objects = synth((chart) => {
      for (const [index, { sparkVersion = '4.1.4', ...props }] of jobs.entries())
        new SparkApplication(chart, `Job${index}`, {
          image: built(chart, { sparkVersion }),
          mainApplicationFile: '/a.py',
          ...props,
        });
    });
    return Object.fromEntries(
      ofKind(objects, 'Role').rules.map(({ resources, verbs }) => [resources, verbs.join(' ')]),
    );
  };

  test('holds what its line uses', () => {
    expect(verbsFor({})).toEqual({
      pods: 'create delete deletecollection get list patch watch',
      configmaps: 'create deletecollection',
      services: 'deletecollection',
      persistentvolumeclaims: 'deletecollection list',
    });
    expect(verbsFor({ sparkVersion: '3.2.1' })).toEqual({
      pods: 'create delete get list patch watch',
      configmaps: 'create delete list',
      services: 'delete list',
      persistentvolumeclaims: 'delete list',
    });
  });

  test('gains what a later workload needs, unless that one brings its own', () => {
    const sparkConf = CLAIM_ON_DEMAND;
    expect(verbsFor({}, { sparkConf }).persistentvolumeclaims).toBe('create deletecollection list');
    expect(verbsFor({}, { sparkVersion: '3.3.4' }).services).toBe('delete deletecollection list');
    expect(verbsFor({}, { sparkConf, rbac: false })).toEqual(verbsFor({}));
  });
});

test('a PodMonitor is made on request, for a port that the pod names', () => {
  expect(ofKind(synth(job({ metrics: { namespace: 'monitoring' } })), 'PodMonitor')).toBeUndefined();
  const objects = synth(
    job({
      submitter: plain,
      labels: { team: 'data' },
      podMonitor: { namespace: 'monitoring', labels: { release: 'a' } },
    }),
  );
  const [{ metadata, spec }, { template }] = [ofKind(objects, 'PodMonitor'), ofKind(objects, 'Job').spec];
  expect(metadata.labels).toEqual({ ...OWNER, team: 'data', release: 'a' });
  expect(template.metadata.labels).toMatchObject(spec.selector.matchLabels);
  expect(template.spec.containers[0].ports).toEqual([{ name: 'spark-ui', containerPort: 4040 }]);
  expect(spec.podMetricsEndpoints.map(({ port }) => port)).toEqual(['spark-ui', 'spark-ui']);
  expect(template.metadata.annotations['prometheus.io/scrape']).toBeUndefined();
});
