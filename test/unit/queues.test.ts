// The keys are those that each scheduler's source reads. test/matrix/queues.test.ts runs Kueue.
import { Duration, Size } from 'cdk8s';
import { Queue, SparkDefaults, Submitter } from '../../lib';
import { plain } from '../support/cases';
import { crdErrors, hasCrds } from '../support/schemas';
import { driverConfOf, envOf, job, mainOf, ofKind, podsOf, synth, OWNER } from '../support/synth';

const placement = { nodeSelector: { pool: 'spot' }, tolerations: [{ key: 'spot', operator: 'Exists' }] };
const sidecar = {
  name: 'logs',
  image: 'a',
  resources: { requests: { cpu: 0.25 }, limits: { cpu: '1', memory: '0.5Gi' } },
};
const sized = {
  priorityClassName: 'batch',
  driver: { cpuRequest: 0.5 },
  executor: {
    ...placement,
    instances: 3,
    cores: 2,
    gpus: 1,
    memory: Size.gibibytes(4),
    pysparkMemory: Size.mebibytes(100),
    scratch: { size: Size.gibibytes(2) },
    podTemplate: { spec: { containers: [sidecar] } },
  },
};
// The heap, 40% of it for Python, and on an executor PySpark's and the sidecar's.
const DRIVER = { cpu: '500m', memory: `${1024 + 409}Mi` };
const EXECUTOR = {
  cpu: '2250m',
  memory: `${4096 + 1638 + 100 + 512}Mi`,
  'ephemeral-storage': '2048Mi',
  'nvidia.com/gpu': '1',
};
const ALL = { cpu: '7250m', memory: `${1433 + 3 * 6346}Mi`, 'ephemeral-storage': '6144Mi', 'nvidia.com/gpu': '3' };
const expectAdmitted = (object) => expect(hasCrds ? crdErrors(object) : []).toEqual([]);

describe('Kueue', () => {
  const queue = Queue.kueue('batch');

  test("finds each pod's whole request and its placement in the operator's fields", () => {
    const object = mainOf({ queue, ...sized });
    const { driver, executor } = object.spec;
    expect(object.metadata.labels).toEqual({
      ...OWNER,
      'spark-constructs/definition': expect.any(String),
      'kueue.x-k8s.io/queue-name': 'batch',
    });
    expect([driver, executor].map(({ initContainers: [{ resources }] }) => resources.requests)).toEqual([
      DRIVER,
      EXECUTOR,
    ]);
    expect(executor).toMatchObject({ ...placement, priorityClassName: 'batch' });
    expect(executor.template.spec.initContainers).toEqual(executor.initContainers);
    expectAdmitted(object);
  });

  test('counts an init container that needs more than Spark, beside the sidecars that have started', () => {
    const big = { name: 'big', image: 'a', resources: { requests: { memory: '8G' } } };
    const podTemplate = { spec: { initContainers: [{ ...sidecar, restartPolicy: 'Always' }, big] } };
    const { requests } = mainOf({ queue, podTemplate }).spec.driver.initContainers[0].resources;
    expect(requests).toEqual({ cpu: '1250m', memory: `${8e9 + 2 ** 29}` });
  });

  test('is shared through defaults, reaches a schedule, and can be left', () => {
    const labelsOf = (props) =>
      mainOf((chart) => {
        new SparkDefaults(chart, 'Defaults', { queue });
        return props;
      }).metadata.labels;
    expect([labelsOf({ schedule: '@daily' }), labelsOf({ queue: false })]).toEqual([
      { ...OWNER, 'kueue.x-k8s.io/queue-name': 'batch' },
      { ...OWNER, 'spark-constructs/definition': expect.any(String) },
    ]);
  });
});

describe.each(['kubeflow', 'sparkSubmit', 'apache'])('YuniKorn under %s', (name) => {
  const queued = { queue: Queue.yunikorn('root.batch'), submitter: Submitter[name]() };
  const groupsOf = ({ metadata }) => JSON.parse(metadata.annotations['yunikorn.apache.org/task-groups']);

  test('gets a task group for each role', () => {
    const pods = podsOf({ ...queued, ...sized });
    expect(groupsOf(pods[0])).toEqual([
      { name: 'spark-driver', minMember: 1, minResource: DRIVER },
      { name: 'spark-executor', minMember: 3, minResource: EXECUTOR, ...placement },
    ]);
    expect(
      pods.map(({ metadata, spec }) => [
        spec.schedulerName,
        metadata.labels['yunikorn.apache.org/queue'],
        metadata.annotations['yunikorn.apache.org/task-group-name'],
      ]),
    ).toEqual([
      ['yunikorn', 'root.batch', 'spark-driver'],
      ['yunikorn', 'root.batch', 'spark-executor'],
    ]);
  });

  test('reserves the first executors of a job that grows, and has no group of none', () => {
    const elastic = (min) => podsOf({ ...queued, executor: { dynamicAllocation: { min, max: 9 } } });
    expect(groupsOf(elastic(2)[0]).map(({ minMember }) => minMember)).toEqual([1, 2]);
    expect([groupsOf(elastic(0)[0]).length, elastic(0)[1].metadata.annotations]).toEqual([1, undefined]);
  });
});

test('under spark-submit, YuniKorn gives the driver the id that Spark gives its executors', () => {
  const props = { queue: Queue.yunikorn('root.batch'), submitter: plain };
  const [driver] = podsOf(props);
  expect(driver.metadata.labels['yunikorn.apache.org/app-id']).toBe('spark-uniqueautogen');
  expect(driverConfOf(props)['spark.app.id']).toBe('spark-$(SPARK_DRIVER_POD_UID)');
  expect(envOf(driver).SPARK_DRIVER_POD_UID).toEqual({ fieldRef: { fieldPath: 'metadata.uid' } });
});

describe('Volcano', () => {
  const queue = Queue.volcano('batch');

  test('is told the sum through Kubeflow', () => {
    const object = mainOf({ queue, ...sized });
    expect(object.spec).toMatchObject({
      batchScheduler: 'volcano',
      batchSchedulerOptions: { queue: 'batch', priorityClassName: 'batch', resources: ALL },
    });
    expect(podsOf({ queue }).map(({ spec }) => spec.schedulerName)).toEqual(['volcano', 'volcano']);
    expectAdmitted(object);
  });

  test.each([plain, Submitter.apache()])('gets a PodGroup for each runId under the others: %#', (submitter) => {
    const props = { queue, submitter, runId: '7', timeout: Duration.hours(1), ...sized };
    const objects = synth(job(props));
    const { metadata, spec } = ofKind(objects, 'PodGroup');
    expect([metadata.name, spec]).toEqual([
      'job-7',
      { queue: 'batch', minMember: 1, minResources: ALL, priorityClassName: 'batch' },
    ]);
    expect(podsOf(props).map((pod) => pod.metadata.annotations['scheduling.k8s.io/group-name'])).toEqual([
      'job-7',
      'job-7',
    ]);
    expect(objects.at(-1).spec.activeDeadlineSeconds).toBeUndefined();
  });
});
