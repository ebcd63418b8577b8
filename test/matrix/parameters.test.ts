// A schedule's date, a backfill, and text that must stay text on its way to a driver and its executors.
import { SparkApplication, Submitter } from '../../lib';
import { addDays } from '../../lib/model';
import { cli, startCli } from '../support/cli';
import { program, until, useSite } from '../support/cluster';

const site = useSite('parameters');
const SUBMITTERS = { kf: 'kubeflow', job: 'sparkSubmit' };
const TEXT = `it's "é" $(HOME) $$ {{ day }} {{APP_ID}} \\n`;
// One of these has another date than UTC.
const timeZone = new Date().getUTCHours() < 10 ? 'Pacific/Pago_Pago' : 'Pacific/Kiritimati';
const parameters = { day: { type: 'date', default: 'yesterday' }, text: { default: 'none' } };
const ALONE = { 'spark.kubernetes.driver.master': 'local[1]' };
const inSite = (command, ...args) => [command, '--namespace', site.name, ...args];
const typed = (...args) => cli(inSite(...args));
const resultIn = ({ stdout }) => JSON.parse(/^RESULT (.*)/m.exec(stdout)[1]);
const failOn = (day) =>
  site.create({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'input' }, data: { day } });

beforeAll(async () => {
  await failOn('2026-02-28');
  await site.apply((chart) => {
    site.defaults(chart);
    const add = (name, submitter, props) =>
      new SparkApplication(chart, name, {
        name,
        parameters,
        submitter: Submitter[submitter](),
        mainApplicationFile: program('daily'),
        ...props,
      });
    const daily = (table) => ({ sparkConf: ALONE, arguments: [site.path(table), '{{ day }}'] });
    for (const [prefix, submitter] of Object.entries(SUBMITTERS)) {
      const retries = {
        retries: 1,
        retryInterval: submitter === 'kubeflow' ? '1s' : undefined,
        env: { FAILS_ONCE: 'yes' },
      };
      add(`${prefix}-daily`, submitter, { ...daily(prefix), ...retries, schedule: '* * * * *', timeZone });
      add(`${prefix}-text`, submitter, {
        onDemand: true,
        mainApplicationFile: program('rows'),
        arguments: ['{{ text }}'],
        env: { TEXT: '<{{ text }}>' },
      });
    }
    add('load', 'sparkSubmit', {
      ...daily('load'),
      onDemand: true,
      env: { FAILS_ON: { configMap: 'input', key: 'day' } },
    });
    add('sql', 'kubeflow', {
      onDemand: true,
      sparkConf: ALONE,
      mainApplicationFile: '/opt/spark/app/programs/daily.sql',
      env: { TABLE: site.path('load') },
    });
  });
});

test("a schedule writes yesterday's partition in its time zone, across a retry", () =>
  Promise.all(
    Object.entries({ kf: 'scheduledsparkapplication', job: 'cronjob' }).map(async ([prefix, kind]) => {
      const job = `${prefix}-daily`;
      await until('a run', async () => (await site.pods(job)).length > 0);
      await site.kubectl('patch', kind, job, '--type=merge', '--patch={"spec":{"suspend":true}}');
      const run = await until('its end', async () => {
        const described = JSON.parse((await typed('describe', job, '--format', 'json')).stdout);
        return described.endedAt && described;
      });
      const day = addDays(new Date(run.startedAt).toLocaleDateString('en-CA', { timeZone }), -1);
      expect(run).toMatchObject({
        state: 'succeeded',
        attempts: 2,
        parameters: { day },
        arguments: [site.path(prefix), day],
      });
      expect(await site.keysUnder(`${prefix}-tried/2`)).toEqual([`${prefix}-tried/${day}`]);
      const files = (await site.keysUnder(`${prefix}/`)).filter((key) => key.endsWith('.parquet'));
      expect(files).toEqual([expect.stringContaining(`/day=${day}/`)]);
    }),
  ));

test('a value and --conf reach the driver and an executor as typed', () =>
  Promise.all(
    Object.keys(SUBMITTERS).map(async (prefix) => {
      const result = await typed(
        'run',
        `${prefix}-text`,
        '--param',
        `text=${TEXT}`,
        '--conf',
        'spark.test.text=a $$ b',
      );
      expect(result).toMatchObject({ status: 0 });
      expect(resultIn(result)).toMatchObject({ arguments: [TEXT], text: [`<${TEXT}>`, `<${TEXT}>`, 'a $$ b'] });
    }),
  ));

test('a backfill of ten days, with one that fails and a Ctrl-C, ends in exact rows after the printed commands', async () => {
  const leftAfter = ({ stderr }) => /what is left, run:\n {2}spark-constructs (.*)/.exec(stderr)[1].split(' ');
  const first = startCli(inSite('run', 'load', '--param', 'day=2026-02-24..2026-03-05', '--parallel', '3'));
  await until('three runs', async () => first.seen.stderr.match(/ started /g)?.length === 3);
  first.child.kill('SIGINT');
  const interrupted = await first.ended;
  expect([interrupted.status, leftAfter(interrupted).at(-1)]).toEqual([130, 'day=2026-02-27..2026-03-05']);
  await until(
    'those to end',
    async () => (await site.pods('load')).filter(({ status }) => status.phase === 'Succeeded').length === 3,
  );

  const second = await cli(leftAfter(interrupted));
  expect([second.status, second.stdout.match(/succeeded/g).length, leftAfter(second).at(-1)]).toEqual([
    1,
    6,
    'day=2026-02-28',
  ]);
  expect(second.stderr).toContain('The input of 2026-02-28 is not there');
  expect((await site.pods('load')).length).toBe(10);
  await failOn('none');
  expect(await cli(leftAfter(second))).toMatchObject({ status: 0 });
  const days = Array.from({ length: 10 }, (_, index) => [addDays('2026-02-24', index), 1000]);
  expect(resultIn(await typed('run', 'load', '--', site.path('load'), 'count')).rows).toEqual(Object.fromEntries(days));
});

test('a SQL job gets them as named parameters', async () => {
  const { stdout } = await typed('run', 'sql', '--param', 'day=2026-03-01', '--param', "text=é'; DROP TABLE days; --");
  expect(stdout).toContain("|RESULT 1000 é'; DROP TABLE days; --");
});
