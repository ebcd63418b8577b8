// `run` against a stand-in for kubectl, and the reading of logs. test/matrix has the real cluster.
import { check } from '../../lib/checks/check';
import { Submitter } from '../../lib';
import { failureIn } from '../../lib/toolkit/run/exception';
import { progressOf } from '../../lib/toolkit/run/snapshot';
import { routineFinder } from '../../lib/toolkit/run/spark-log';
import { submitLineOf } from '../../lib/spark/submit-line';
import { cli, withKubectl } from '../support/cli';
import { declared, expanded, mainOf, scratch } from '../support/synth';

const objectOf = (props) => mainOf((chart) => ({ image: declared(chart), arguments: ['own'], ...props }));

async function start(answers, ...args) {
  const options = withKubectl(answers);
  return { ...(await cli(['run', ...args], options)), changes: options.changes() };
}

const ARGUMENTS_OF = {
  kubeflow: ({ spec }) => spec.arguments,
  apache: ({ spec }) => spec.driverArgs,
  sparkSubmit: ({ spec }) => submitLineOf(spec.template.spec.containers[0]).program.slice(1),
};

test.each(Object.entries(ARGUMENTS_OF))(
  'under %s, a run has the arguments as typed, or else its own',
  async (submitter, argumentsOf) => {
    const configmaps = [objectOf({ onDemand: true, submitter: Submitter[submitter]() })];
    for (const [typed, given] of [
      [[], ['own']],
      [['--'], []],
      [
        ['--', '--help', '$(A) $$', '', '--conf'],
        ['--help', '$(A) $$', '', '--conf'],
      ],
    ]) {
      const { status, stdout, changes } = await start({ configmaps }, 'job', '--no-wait', ...typed);
      expect([status, changes.length, stdout]).toEqual([0, 1, `${changes[0].object.metadata.name}\n`]);
      expect(argumentsOf(changes[0].object).map((text) => expanded(text))).toEqual(given);
    }
  },
);

test("older runs go by the history limits, and an orchestrator's runs and the job that ran once before them stay", async () => {
  const once = objectOf({});
  const ended = (name, state, labels = { 'spark-constructs/on-demand': 'job' }) => ({
    ...once,
    metadata: { name, labels, creationTimestamp: name },
    status: { applicationState: { state } },
  });
  const ofAirflow = ended('00', 'COMPLETED');
  const answers = {
    configmaps: [objectOf({ onDemand: true, successfulRunHistoryLimit: 1 })],
    'sparkapplications.sparkoperator.k8s.io': [
      ended('0', 'COMPLETED', {}),
      ended('1', 'COMPLETED'),
      ended('2', 'FAILED'),
      ended('3', 'COMPLETED'),
      { ...ofAirflow, metadata: { ...ofAirflow.metadata, generateName: 'job-' } },
    ],
  };
  const { changes } = await start(answers, 'job', '--no-wait');
  expect(changes.map(({ args }) => args.filter((word) => !word.startsWith('-')).join(' '))).toEqual([
    'create',
    'delete sparkapplications.sparkoperator.k8s.io 1',
  ]);
});

test.each([
  [
    'a misspelt name',
    { configmaps: [objectOf({ onDemand: true, name: 'backfill' })] },
    'bakfill',
    /no job "bakfill".* The nearest is "backfill"/,
  ],
  ['an empty namespace', {}, 'job', /Deploy it first/],
  ['a job that runs once', { 'sparkapplications.sparkoperator.k8s.io': [objectOf({})] }, 'job', /Set onDemand/],
  [
    'a job whose old schedule is still there',
    {
      configmaps: [objectOf({ onDemand: true })],
      'cronjobs.batch': [objectOf({ schedule: '@daily', submitter: Submitter.sparkSubmit() })],
    },
    'job',
    /^"job" is both .* Run `spark-constructs deploy`/,
  ],
  ['no rights', { '*': 'forbidden' }, 'job', /^Cannot look for "job" among .*: User/],
])('%s gets one line, and changes nothing', async (_, answers, name, message) => {
  const { status, stderr, changes } = await start(answers, name);
  expect([status, stderr.split('\n'), changes]).toEqual([2, [expect.stringMatching(message), ''], []]);
});

test('it says when dist differs from what is deployed', async () => {
  const stderrWith = async (props) => {
    const cwd = scratch({ 'dist/a.k8s.yaml': JSON.stringify(objectOf({ onDemand: true, ...props })) });
    const cluster = withKubectl({ configmaps: [objectOf({ onDemand: true })] });
    return (await cli(['run', 'job', '--no-wait', '--namespace=spark'], { ...cluster, cwd })).stderr;
  };
  expect(await stderrWith({ arguments: ['edited'] })).toContain('dist differs from it (arguments)');
  expect(await stderrWith({})).not.toContain('differs');
});

test("the program's output and Spark's errors are told from Spark's routine log", () => {
  const shown = [
    'Rows: 5',
    'Files moved from /a to /b',
    '26/01/31 03:00:02 ERROR Executor: lost',
    '\tat b.B.run(B.java:1)',
    'INFO my own line',
  ];
  const routine = [
    "Using Spark's default log4j profile",
    'Files local:///opt/spark/app/job.py from /opt/spark/app/job.py to /opt/spark/work-dir/job.py',
    '{"ts":"2026-01-31T03:00:00Z","level":"INFO","msg":"started"}',
    '26/01/31 03:00:01 WARN Utils: slow',
    '\tat a.A.run(A.java:1)',
  ];
  const isRoutine = routineFinder();
  expect([...routine, ...shown].filter((line) => !isRoutine(line))).toEqual(shown);
});

test.each([
  ['volcano', 'queued'],
  ['default-scheduler', 'queued for a node'],
])('a driver that %s has not placed is %s', (schedulerName, progress) => {
  const status = { phase: 'Pending', conditions: [{ type: 'PodScheduled', status: 'False', reason: 'Unschedulable' }] };
  const driver = { metadata: { name: 'a' }, spec: { schedulerName, containers: [] }, status };
  expect(progressOf({ state: { phase: 'active' }, driver, executors: [], events: [] })).toBe(progress);
});

test('progress goes from the queue, through the pull, to the executors', () => {
  const pod = (phase, spec = { nodeName: 'a' }) => ({ spec, status: { phase } });
  const steps = [
    [{ state: { phase: 'held' } }, 'queued'],
    [{}, 'submitting'],
    [{ driver: pod('Pending', {}) }, 'queued for a node'],
    [{ driver: pod('Pending'), events: [{ reason: 'Pulling' }] }, 'pulling the image'],
    [{ driver: pod('Pending'), events: [{ reason: 'Pulling' }, { reason: 'Pulled' }] }, 'starting'],
    [{ driver: pod('Running'), executors: [pod('Running'), pod('Pending')] }, 'running, with 1 of 2 executors'],
  ];
  const told = steps.map(([snapshot]) =>
    progressOf({ state: { phase: 'active' }, executors: [], events: [], ...snapshot }),
  );
  expect(told).toEqual(steps.map(([, words]) => words));
});

describe('the exception in a log', () => {
  const exceptionIn = (log) => failureIn(log.split('\n')).exception;
  const END = `26/01/31 03:00:09 INFO SparkContext: Invoking stop() from shutdown hook
java.util.concurrent.RejectedExecutionException: on the way out
Caused by: java.lang.InterruptedException
Exception in thread "main" org.apache.spark.SparkUserAppException: User application exited with 1`;

  test("Python's own, at the program's last line, though Spark's log cuts into it", () => {
    const log = `Traceback (most recent call last):
  File "/opt/spark/app/job.py", line 9, in <module>
26/01/31 03:00:08 INFO BlockManagerInfo: Removed broadcast_0_piece0
  File "/opt/spark/app/lib/days.py", line 2, in parse
  File "/usr/lib/python3.12/_strptime.py", line 3, in _strptime
ValueError: time data 'x' does not match format
${END}`;
    expect(exceptionIn(log)).toEqual({
      text: "ValueError: time data 'x' does not match format",
      place: '/opt/spark/app/lib/days.py:2',
    });
  });

  test("a worker's, inside the JVM's", () => {
    const log = `Traceback (most recent call last):
  File "/opt/spark/app/job.py", line 9, in <module>
  File "/opt/spark/python/lib/py4j-0.10.9.9-src.zip/py4j/protocol.py", line 327, in get_return_value
py4j.protocol.Py4JJavaError: An error occurred while calling z:org.apache.spark.api.python.PythonRDD.collectAndServe.
: org.apache.spark.SparkException: Job aborted due to stage failure: Lost task 0.3: org.apache.spark.api.python.PythonException: Traceback (most recent call last):
  File "/opt/spark/app/job.py", line 4, in look_up
KeyError: 'a'
\tat org.apache.spark.api.python.BasePythonRunner.handlePythonException(PythonRunner.scala:1)
${END}`;
    expect(exceptionIn(log)).toEqual({ text: "KeyError: 'a'", place: '/opt/spark/app/job.py:4' });
  });

  test("a JVM's, with its root and the program's frame", () => {
    const log = `Exception in thread "main" org.apache.spark.SparkException: Job aborted due to stage failure: Task 0 in stage 1.0 failed 4 times, most recent failure: Lost task 0.3 in stage 1.0 (TID 4) (10.0.0.1 executor 1): java.lang.IllegalStateException: bad row
\tat org.apache.spark.sql.Dataset.count(Dataset.scala:1)
\tat java.base/java.lang.Thread.run(Thread.java:840)
\tat com.example.Ingest.main(Ingest.java:12)
Caused by: java.lang.NumberFormatException: For input string: "x"
${END}`;
    expect(exceptionIn(log)).toEqual({
      text: 'java.lang.IllegalStateException: bad row',
      place: 'com.example.Ingest.main(Ingest.java:12)',
      cause: 'java.lang.NumberFormatException: For input string: "x"',
    });
  });

  test("with none, the last words are the program's and not its logging's", () => {
    const log = ['The input is empty.', "Using Spark's default log4j profile", END.split('\n')[0]];
    expect(failureIn(log)).toMatchObject({ exception: undefined, lastWords: 'The input is empty.' });
  });

  test('an executor that ran out of memory earlier is no evidence against a later exception', () => {
    const earlier = '26/01/31 03:00:01 ERROR TaskSchedulerImpl: Lost executor 1: exit code 52';
    const ending = (text) =>
      failureIn([earlier, 'Traceback (most recent call last):', text]).evidence.includes('exit code 52');
    expect([ending('KeyError: 1'), ending('Py4JJavaError: SparkContext was shut down')]).toEqual([false, true]);
  });
});

test('a finding about a missing Secret names it', () => {
  const kubelet = { at: "the driver's pod", reason: 'CreateContainerConfigError', message: 'secret "db-1" not found' };
  expect(check([{ complaint: kubelet }, { lack: { kind: 'Secret', name: 'db-1', key: 'password' } }])).toMatchObject([
    { at: 'Secret', value: 'db-1' },
    { at: 'Secret', value: 'the key password of db-1' },
  ]);
});
