// `runs`, `describe` and `stop` against a mock of kubectl, and when a schedule is due. test/matrix has the real cluster.
import fc from 'fast-check';
import { Submitter } from '../../lib';
import { nextTimeOf } from '../../lib/model';
import { failureOfRecord } from '../../lib/toolkit/run/diagnose';
import { cli, withKubectl } from '../support/cli';
import { declared, findings, job, mainOf } from '../support/synth';
import { usage } from '../support/usage';

describe('the next run', () => {
  test.each([
    ['0 3 * * *', 'Europe/Paris', '2026-01-31T02:00Z', '2026-02-01T02:00Z'],
    ['30 2 * * *', 'Europe/Paris', '2026-03-28T12:00Z', '2026-03-30T00:30Z'],
    ['0 0 29 2 *', undefined, '2026-01-01T00:00Z', '2028-02-29T00:00Z'],
    ['0 0 13 * fri', undefined, '2026-01-01T00:00Z', '2026-01-02T00:00Z'],
    ['CRON_TZ=Asia/Kathmandu @daily', 'UTC', '2026-01-01T00:00Z', '2026-01-01T18:15Z'],
    ['@every 90m', undefined, '2026-01-01T00:00Z', '2026-01-01T01:30Z'],
  ])('of %s in %s after %s is %s', (cron, zone, after, next) =>
    expect(nextTimeOf(cron, zone, Date.parse(after))).toBe(Date.parse(next)),
  );

  test('is the first quarter of an hour at which the clock shows its time', () => {
    const zones = fc.constantFrom('America/Santiago', 'Australia/Lord_Howe', 'Europe/London');
    const days = fc.constantFrom('2026-03-28', '2026-04-03', '2026-09-04', '2026-10-02', '2026-10-24');
    const property = fc.property(zones, days, fc.nat(23), fc.nat(191), (timeZone, day, hour, quarters) => {
      const after = Date.parse(day) + quarters * 900_000;
      const clock = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'short' });
      let next = after + 900_000;
      while (clock.format(next) !== `${`${hour}`.padStart(2, '0')}:15`) next += 900_000;
      expect(nextTimeOf(`15 ${hour} * * *`, timeZone, after)).toBe(next);
    });
    fc.assert(property, { seed: 32, numRuns: 300 });
  });
});

const KUBEFLOW = 'sparkapplications.sparkoperator.k8s.io';
const ago = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();
const objectOf = (props) => mainOf((chart) => ({ image: declared(chart), arguments: ['a'], ...props }));
const live = (object, name, minutes, status) => ({
  ...object,
  metadata: { ...object.metadata, name, uid: name, creationTimestamp: ago(minutes) },
  status,
});
const kubeflowRun = (name, minutes, state) =>
  live(objectOf({}), name, minutes, {
    applicationState: { state },
    terminationTime: ago(minutes - 2),
    executionAttempts: 2,
  });
const cronJob = (name, status, more) =>
  live(objectOf({ name, schedule: '@hourly', submitter: Submitter.sparkSubmit(), ...more }), name, 600, status);

async function typed(answers, ...args) {
  const options = withKubectl(answers);
  const result = await cli(args, options);
  return { ...result, changes: options.changes(), data: args.includes('json') && JSON.parse(result.stdout) };
}

const CLUSTER = {
  [KUBEFLOW]: [kubeflowRun('job-1', 90, 'COMPLETED'), kubeflowRun('job-2', 30, 'FAILED')],
  'cronjobs.batch': [
    cronJob('stopped', { lastScheduleTime: ago(200) }),
    cronJob('well', { lastScheduleTime: ago(0) }),
    cronJob('paused', {}, { suspend: true }),
  ],
};

test('runs lists each job with its last run, and a schedule that has stopped firing stands out', async () => {
  expect((await typed(CLUSTER, 'runs', '--format', 'json')).data).toMatchObject([
    { job: 'job', name: 'job-2', state: 'failed', seconds: 120, attempts: 2 },
    { job: 'paused', schedule: 'suspended' },
    { job: 'stopped', schedule: 'late' },
    { job: 'well', schedule: 'scheduled', nextRun: expect.stringMatching(/:00:00/) },
  ]);
  expect((await typed(CLUSTER, 'runs')).stdout).toMatch(/^stopped +no runs +LATE, due /m);
  expect((await typed(CLUSTER, 'runs', 'job', '--format', 'json')).data.map(({ state }) => state)).toEqual([
    'failed',
    'succeeded',
  ]);
  expect(await typed(CLUSTER, 'runs', 'stoped')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The nearest is "stopped"'),
  });
});

test('runs that may not be read are unknown', async () =>
  expect(await typed({ ...CLUSTER, 'jobs.batch': 'forbidden' }, 'runs')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^well +unknown /m),
    stderr: expect.stringMatching(/^unknown: the jobs.batch of default: User/),
  }));

test("describe gives a failed run's exception and summary, and stop leaves a run that has ended", async () => {
  const terminated = { exitCode: 1, startedAt: ago(29) };
  const status = { phase: 'Failed', containerStatuses: [{ name: 'spark-kubernetes-driver', state: { terminated } }] };
  const answers = {
    ...CLUSTER,
    [`${KUBEFLOW}/job-2`]: CLUSTER[KUBEFLOW][1],
    pods: [{ metadata: { name: 'driver', ownerReferences: [{ uid: 'job-2' }] }, status }],
    driver: [
      'Exception in thread "main" a.Bad: no',
      '\tat a.Main.main(Main.java:3)',
      '26/01/31 03:00:00 INFO end',
      `spark-constructs usage: ${JSON.stringify(usage())}`,
    ],
  };
  const { data, changes } = await typed(answers, 'describe', 'job', '--format', 'json');
  expect(data).toMatchObject({
    name: 'job-2',
    exitCode: 1,
    arguments: ['a'],
    findings: [{ id: 'program-failed', value: 'a.Bad: no' }],
  });
  expect([data.summary[0], changes]).toEqual(['Reserved 0.13 core-hours and 0.16 GiB-hours.', []]);
  expect(await typed(answers, 'stop', 'job')).toMatchObject({ stdout: 'job-2 has already ended.\n', changes: [] });
});

test.each([
  [{}, {}, /killed with no time to record why/],
  [{ exitCode: 137 }, { reason: 'OOMKilled' }, /OOMKilled/],
  [{ exitCode: 143, endedAt: 3_590_000 }, { reason: 'Stopped', timeout: '3600' }, /longer than its timeout/],
  [{ exitCode: 143, endedAt: 60_000 }, { reason: 'Stopped', timeout: '3600' }, /told to stop/],
])('a record of %j with %j says why', (attempt, head, why) =>
  expect(failureOfRecord({ startedAt: 0, ...attempt }, { head, log: [] })).toMatchObject([
    { why: expect.stringMatching(why) },
  ]),
);

test("an alert's label cannot be a template, or take the place of one that names the job", () =>
  expect(
    findings(job({ alerts: { labels: { team: '{{ query "up" }}', workload: 'other' } } })).map(({ id }) => id),
  ).toEqual(['invalid-prop', 'invalid-prop']));

test.each([
  [0, ['Submitted'], { state: 'queued', attempts: 0 }],
  [0, ['Submitted', 'DriverRequested', 'RunningHealthy'], { state: 'running', attempts: 1 }],
  [1, ['ScheduledToRestart'], { state: 'queued', attempts: 1 }],
  [2, ['ScheduledToRestart', 'DriverRequested', 'Failed', 'ResourceReleased'], { state: 'failed', attempts: 3 }],
])("the Apache operator's attempt %i, through %j, is listed as %j", async (id, states, listed) => {
  const status = {
    currentAttemptSummary: { attemptInfo: { id } },
    stateTransitionHistory: { ...states.map((currentStateSummary) => ({ currentStateSummary })) },
  };
  const run = live(objectOf({ submitter: Submitter.apache() }), 'job', 5, status);
  const { data } = await typed({ 'sparkapplications.spark.apache.org': [run] }, 'runs', '--format', 'json');
  expect(data).toMatchObject([listed]);
});
