// The driver's script under the real bash, `--param`, and `run` against a mock of kubectl. test/matrix has the real cluster.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { Submitter } from '../../lib';
import { addDays, fill, longestGapOf, nextTimeOf, valuesAt } from '../../lib/model';
import { parametersLeft, valuesOfRuns } from '../../lib/toolkit/run/parameters';
import { cli, findingsIn, withKubectl } from '../support/cli';
import { declared, expanded, idsOf, job, mainOf, scratch } from '../support/synth';
import { AWKWARD_TEXTS } from '../support/texts';

const PRINT = `#!/bin/bash\nexec "${process.execPath}" -p 'JSON.stringify({ args: process.argv.slice(1), env: process.env })' -- "$@"`;

/** Starts a pod's startup script as its entry point would, and gives what the program would get. */
function started(pod, args, variables = {}) {
  const folder = scratch({ startup: pod.metadata.annotations['spark-constructs/startup.sh'], entrypoint: PRINT });
  spawnSync('chmod', ['+x', join(folder, 'entrypoint')]);
  const given = Object.fromEntries(pod.spec.containers[0].env.map(({ name, value = '' }) => [name, expanded(value)]));
  const env = { ...given, PATH: process.env.PATH, TMPDIR: folder, BASH_ENV: join(folder, 'startup'), ...variables };
  const { status, stdout, stderr } = spawnSync(join(folder, 'entrypoint'), args, {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  return status === 0 ? JSON.parse(stdout) : { status, stderr };
}

function podsOf(props) {
  const { driver, executor } = mainOf((chart) => ({ image: declared(chart), schedule: '@daily', ...props })).spec
    .template;
  return [driver.template, executor.template];
}

const DAYS = { day: { type: 'date', default: 'yesterday' }, end: { type: 'date', default: 'today' } };

describe('the driver', () => {
  test('fills declared names into arguments and variables once, and hands the executors theirs', () => {
    const [driver, executor] = podsOf({
      parameters: { text: { default: '' }, day: { type: 'date', default: '2024-02-29' } },
      env: { BOTH: '$(HOME) {{text}}/{{ day }}' },
      executor: { env: { OWN: '{{ text }}\n' } },
    });
    const piece = fc.constantFrom(
      ...AWKWARD_TEXTS.filter((text) => text.length < 99),
      '{{ day }}',
      '&',
      '\\',
      '*',
      '$(id)',
      '`id`',
      '\n',
    );
    const property = fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const text = pieces.join('');
      const words = ['driver', '--conf', 'a={{ day }}', 'main.py', '--{{ text }}{{ text }}', '', '{{ .other }}'];
      const { args, env } = started(driver, words, { SPARK_PARAM_text: text });
      expect(args.slice(3)).toEqual(['--conf', 'a={{ day }}', 'main.py', `--${text}${text}`, '', '{{ .other }}']);
      const BOTH = `$(HOME) ${text}/2024-02-29`;
      expect(env.BOTH).toBe(BOTH);
      const SPARK_JOB_VARIABLES = args[2].replace('spark.executorEnv.SPARK_JOB_VARIABLES=', '');
      expect(started(executor, ['executor'], { SPARK_JOB_VARIABLES }).env).toMatchObject({ BOTH, OWN: `${text}\n` });
      expect(fill('--{{ text }}{{ text }}', { text, day: '2024-02-29' })).toBe(args[6]);
    });
    fc.assert(property, { seed: 34, numRuns: 15 });
  });

  // Around month ends, a leap day, and the changes of daylight saving time in these zones.
  const DATES =
    '2024-02-28 2024-02-29 2025-02-28 2024-12-31 2025-03-29 2025-10-25 2025-04-05 2025-09-06 2025-10-04'.split(' ');
  const CASES = ['Europe/Paris', 'America/Santiago', 'Australia/Lord_Howe', 'Pacific/Kiritimati'].flatMap((timeZone) =>
    ['0 0 * * *', '55 23 * * 1-5', '30 2 1,29 * 0'].map((schedule) => ({ schedule, timeZone })),
  );

  test.each(CASES)(
    'knows the date of $schedule in $timeZone, however late the run starts',
    ({ schedule, timeZone }) => {
      const [driver] = podsOf({ schedule, timeZone, parameters: DAYS });
      const script = driver.metadata.annotations['spark-constructs/startup.sh'].split('secret_variables=')[0];
      const pod = { ...driver, metadata: { annotations: { 'spark-constructs/startup.sh': script } } };
      const property = fc.property(
        fc.constantFrom(...DATES),
        fc.nat(47),
        fc.nat(99),
        fc.boolean(),
        (date, hours, late, isCronJob) => {
          const due = nextTimeOf(schedule, timeZone, Date.parse(date) + (hours - 12) * 3_600_000);
          const start = due + Math.floor(((nextTimeOf(schedule, timeZone, due) - due) * late) / 100);
          const { env } = started(pod, ['driver', 'main.py'], {
            SPARK_JOB_DUE: `job-${isCronJob ? due / 60_000 : `${start}000000`}`,
          });
          const today = new Date(due).toLocaleDateString('en-CA', { timeZone });
          const expected = { day: addDays(today, -1), end: today };
          expect({ day: env.SPARK_PARAM_day, end: env.SPARK_PARAM_end }).toEqual(expected);
          const declaredDays = { day: { type: 'date', value: 'yesterday' }, end: { type: 'date', value: 'today' } };
          expect(valuesAt({ declared: declaredDays, timeZone }, due)).toEqual(expected);
        },
      );
      fc.assert(property, { seed: 34, numRuns: 8 });
    },
  );

  test.each([
    [{ SPARK_PARAM_day: '2026-02-30' }, 'must be a date'],
    [{ SPARK_PARAM_day: 'next week' }, 'must be a date'],
    [{ SPARK_PARAM_most: '1; id' }, 'must be a number'],
    [{ SPARK_PARAM_most: undefined }, 'is required'],
    [{ SPARK_JOB_ZONE: 'Mars/Olympus' }, 'tzdata'],
    [{ SPARK_JOB_FILLED: "{{ 'yes' }}" }, 'for Airflow'],
  ])('refuses %j', (variables, message) => {
    const [driver] = podsOf({ parameters: { ...DAYS, most: { type: 'number', default: 1 } } });
    expect(started(driver, ['driver', 'main.py'], variables)).toEqual({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

test("a secret is no parameter's default, a SQL job needs Spark 3.5 for any, and a zone must exist", () => {
  expect(idsOf(job({ parameters: { db_password: { default: 'hunter2hunter2' } } }))).toEqual([
    expect.stringContaining('secret'),
  ]);
  const sql = (chart) => ({
    image: declared(chart, { sparkVersion: '3.4.3' }),
    mainApplicationFile: '/a.sql',
    parameters: DAYS,
  });
  expect(idsOf(job(sql))).toContain('spark-too-old');
  expect(idsOf(job({ onDemand: true, parameters: DAYS, timeZone: 'PST' }))).toEqual(['wrong-time-zone']);
});

test.each([
  ['*/5 * * * *', 300],
  ['0 9-17 * * 1-5', 64 * 3600],
  ['@monthly', 31 * 86_400],
  ['@every 90m', 5400],
])('the longest gap of %s is %i seconds', (cron, seconds) => expect(longestGapOf(cron)).toBe(seconds));

describe('--param', () => {
  const set = {
    declared: { day: { type: 'date', value: 'yesterday' }, text: { type: 'text', value: 'a' } },
    timeZone: 'Asia/Tokyo',
  };
  const daysOf = (...given) => valuesOfRuns(set, given, Date.parse('2024-02-29T16:00Z')).map(({ day }) => day);

  test('takes dates, ranges and lists, in the zone of the job', () => {
    expect(daysOf()).toEqual(['2024-02-29']);
    expect(daysOf('day=2024-02-28..today', 'text=a..b,c')).toEqual(['2024-02-28', '2024-02-29', '2024-03-01']);
    expect(daysOf('day=2024-01-03, 2023-12-31..2024-01-01,2024-01-01')).toEqual([
      '2023-12-31',
      '2024-01-01',
      '2024-01-03',
    ]);
  });

  test.each([
    ['day=2024-03-02..2024-03-01', 'ends before it starts'],
    ['day=2023-02-29', 'is not a date'],
    ['day=2024-01-01..', 'is not a date'],
    ['day=0024-01-01..2024-01-01', 'over 3660'],
    ['dya=today', 'The nearest is "day"'],
    ['day', 'NAME=VALUE'],
  ])('refuses %s', (given, message) => expect(() => daysOf(given)).toThrow(message));

  test('asks for exactly the dates that are left', () => {
    const property = fc.property(fc.uniqueArray(fc.nat(20), { minLength: 1 }), (offsets) => {
      const days = offsets.sort((a, b) => a - b).map((offset) => addDays('2024-02-20', offset));
      expect(daysOf(...parametersLeft(days.map((day) => `day=${day}`)))).toEqual(days);
    });
    fc.assert(property, { seed: 34 });
  });
});

describe.each(['kubeflow', 'sparkSubmit'])('run under %s', (name) => {
  const submitter = Submitter[name]();
  const resource = { kubeflow: 'sparkapplications.sparkoperator.k8s.io', sparkSubmit: 'jobs.batch' }[name];
  const deployed = (props) =>
    mainOf((chart) => ({ image: declared(chart), submitter, onDemand: true, parameters: DAYS, ...props }));
  async function run(props, others, ...args) {
    const options = withKubectl({ configmaps: [deployed(props)], [resource]: others });
    const result = await cli(['run', 'job', '--no-wait', '--namespace', 'spark', ...args], options);
    return { ...result, made: options.changes().find((change) => change.args[0] === 'create')?.object };
  }

  test('a run overlaps only one of the same dates', async () => {
    const { made } = await run({}, [], '--param', 'day=2026-01-01');
    const statuses = [];
    for (const day of ['2026-01-01', '2026-01-02'])
      statuses.push((await run({}, [made], '--param', `day=${day}`)).status);
    expect(statuses).toEqual([2, 0]);
  });

  test.each([
    [{}, ['--conf', 'spark.driver.memory=4Gi'], 'wrong-value'],
    [{}, ['--conf', 'spark.executor.memroy=4g'], 'misspelt-key'],
    [{}, ['--conf', 'spark.hadoop.fs.s3a.secret.key=hunter2hunter2'], 'secret-in-plain-text'],
    [{ arguments: ['{{ ds }}'] }, [], 'unfilled-placeholder'],
    [{ executor: { env: { DAY: '{{ ds }}' } } }, [], 'unfilled-placeholder'],
  ])('%j with %j starts nothing, for %s', async (props, args, id) => {
    const { status, stderr, made } = await run(props, [], ...args);
    expect([status, made, findingsIn(stderr).map((finding) => finding.id)]).toEqual([2, undefined, [id]]);
    expect(stderr).not.toContain('hunter2');
  });

  test("--conf wins over a prop, and sizes the driver's pod", async () => {
    const { made, stderr } = await run({ driver: { memory: '1g' } }, [], '--conf', 'spark.driver.memory=10g');
    expect([stderr, made.spec.driver?.memory ?? made.spec.template.spec.containers[0].resources.limits.memory]).toEqual(
      ['', { kubeflow: '10g', sparkSubmit: '14336Mi' }[name]],
    );
  });
});
