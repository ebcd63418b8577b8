// Jobs under the Apache operator.
import { Duration, Size } from 'cdk8s';
import { acknowledge, HistoryServer, SparkApplication, SparkDefaults, Submitter } from '../../lib';
import { cli } from '../support/cli';
import { ALL_ROWS, APACHE, HAS_APACHE, program, rowsJob, setting, until, useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

(HAS_APACHE ? describe : describe.skip)('the Apache operator', () => {
  const site = useSite('apache');
  const define = (jobs) =>
    site.apply((chart) => {
      site.defaults(chart, writesImage('4.1.4'));
      const historyServer = new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') });
      new SparkDefaults(chart, 'Apache', { submitter: Submitter.apache(), historyServer });
      acknowledge(chart, 'retries-drop-log');
      for (const [name, props] of Object.entries(jobs)) new SparkApplication(chart, name, { name, ...props });
    });
  const statesOf = async (name) =>
    Object.values((await site.get(APACHE, name)).status?.stateTransitionHistory ?? {}).map(
      (state) => state.currentStateSummary,
    );
  const ended = (name) =>
    until(`${name} to end`, async () => /Terminated|Released/.test((await statesOf(name)).at(-1)));

  beforeAll(() => define({ waiting: { mainApplicationFile: program('fail'), nodeSelector: { pool: 'none' } } }));

  test('a Python job and a jar finish, are listed by name, and leave their drivers only', async () => {
    const executor = { scratch: { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') } };
    await define({
      python: { ...rowsJob('python', site.path('python')), executor },
      jar: {
        mainApplicationFile: '/opt/spark/app/writes.jar',
        mainClass: 'example.Rows',
        arguments: [site.path('jar')],
        encrypt: true,
      },
    });
    expect(Object.values((await site.result('python')).tables)).toEqual([ALL_ROWS]);
    expect((await site.result('jar')).rows).toBe(100_000);
    expect((await site.listed('history', 'python', 'jar')).applications).toHaveLength(2);
    const left = async () => [
      ...(await site.list('pods', 'spark-role=executor')),
      ...(await site.list('persistentvolumeclaims')),
    ];
    await until('executors and claims to go', async () => (await left()).length === 0, 120);
    for (const name of ['python', 'jar']) expect((await site.ended(name)).log).not.toMatch(/forbidden/i);
  });

  test('a hung job is ended, and with retries the driver goes at once', async () => {
    await define({
      hung: { mainApplicationFile: program('hang'), timeout: Duration.seconds(120) },
      retried: { mainApplicationFile: program('fail'), retries: 1 },
    });
    await site.printed('hung', /^HANGING/m);
    await Promise.all([ended('hung'), ended('retried')]);
    expect(await statesOf('hung')).toContain('Failed');
    await until('its executor to go', async () => (await site.pods('hung', 'executor')).length === 0, 90);
    expect(await site.pods('retried')).toEqual([]);
  });

  test('runs, describe and logs tell of them all, and of a driver that is gone', async () => {
    const typed = async (...args) => (await cli([...args, '--namespace', site.name])).stdout;
    expect(JSON.parse(await typed('runs', '--format', 'json'))).toMatchObject([
      { job: 'hung', state: 'failed', attempts: 1 },
      { job: 'jar', state: 'succeeded', attempts: 1 },
      { job: 'python', state: 'succeeded', attempts: 1 },
      { job: 'retried', state: 'failed', attempts: 2 },
      { job: 'waiting', state: 'queued', attempts: 1 },
    ]);
    expect(await typed('describe', 'hung')).toContain('longer than its timeout');
    expect(await typed('logs', 'retried')).toContain('This job always fails.');
  });

  test('a stream comes back when its driver is deleted', async () => {
    const checkpointLocation = site.path('checkpoints');
    await define({
      stream: {
        mainApplicationFile: program('endless'),
        arguments: [site.path('stream')],
        checkpointLocation,
        retries: 'always',
      },
    });
    const batches = async () => (await site.keysUnder('checkpoints/numbers/commits/')).length;
    await until('two batches', async () => (await batches()) > 2);
    await site.kubectl('delete', 'pod', (await site.running('stream'))[0].metadata.name);
    const before = await batches();
    await until('more batches', async () => (await batches()) > before + 1);
    const log = site.kubectl('logs', '--follow', (await site.running('stream'))[0].metadata.name);
    await site.signal('stream', 'done');
    const { first, table } = JSON.parse(/^RESULT (.*)$/m.exec(await log)[1]);
    expect(first).toBeGreaterThan(1);
    expect(table).toEqual({ rows: table.rows, distinct: table.rows, sum: (table.rows * (table.rows - 1)) / 2 });
  });

  test('a driver that has been Pending for over five minutes is still waited for', async () => {
    const [{ metadata }] = await site.pods('waiting');
    await until('eight minutes', () => Date.now() - Date.parse(metadata.creationTimestamp) > 8 * 60_000);
    expect((await statesOf('waiting')).at(-1)).toBe('DriverRequested');
  });
});
