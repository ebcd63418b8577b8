// `spark-constructs run`, under each submitter, and with each thing that can go wrong.
import { setTimeout as sleep } from 'node:timers/promises';
import { Duration, Size } from 'cdk8s';
import {
  acknowledge,
  HistoryServer,
  S3Credentials,
  S3Storage,
  SparkApplication,
  SparkImage,
  Submitter,
} from '../../lib';
import { cli, findingsIn, startCli } from '../support/cli';
import { ALL_ROWS, APACHE, HAS_APACHE, keysOf, KUBEFLOW, program, setting, until, useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

const SUBMITTERS = [['kubeflow', KUBEFLOW], ['sparkSubmit', 'jobs'], ...(HAS_APACHE ? [['apache', APACHE]] : [])];
const AWKWARD = ['--help', '', 'two words', '$(HOME) $$ "a" \'b\'', '--conf', 'é'];

/** Applies jobs on demand, and returns the function that runs one. */
async function deploy(site, submitter, jobsIn) {
  await site.apply((chart) => {
    site.defaults(chart, writesImage('4.1.4'));
    for (const [name, props] of Object.entries(jobsIn(chart))) {
      const usual = {
        name,
        submitter: Submitter[submitter](),
        mainApplicationFile: program('mishaps'),
        onDemand: !props.schedule,
      };
      new SparkApplication(chart, name, { ...usual, ...props });
    }
  });
  return (name, ...args) => cli(['run', name, '--namespace', site.name, ...args]);
}

const finding = (id, more = {}) => [expect.objectContaining({ id, ...more })];
const saying = (text) => expect.stringContaining(text);

describe.each(SUBMITTERS)('under %s', (submitter, kind) => {
  const site = useSite('run');
  const runs = async () => (await site.list(kind)).map(({ metadata }) => metadata.name);

  test('applying starts nothing, and a run gets its arguments as typed and ends with its link', async () => {
    const run = await deploy(site, submitter, (chart) => ({
      backfill: {
        arguments: ['ends'],
        historyServer: new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') }),
      },
    }));
    expect(await runs()).toEqual([]);
    const args = [site.path('rows'), ...AWKWARD];
    const { status, stdout, stderr } = await run('backfill', '--spark-log', '--', 'writes', ...args);
    expect([status, findingsIn(stderr)]).toEqual([0, []]);
    const { id, ...result } = JSON.parse(/^RESULT (.*)$/m.exec(stdout)[1]);
    expect(result).toEqual({ arguments: args, rows: ALL_ROWS });
    expect(stdout).toBe(await site.kubectl('logs', (await site.pods('backfill'))[0].metadata.name));
    // A pod with no init container may already run when it is first seen.
    expect(stderr).toMatch(/: running, with 1 of 1 executor\n[^]*: succeeded\n/);

    const link = new URL(/http:\S+/.exec(stderr)[0]);
    expect(link.href).toBe(`http://history.${site.name}.svc:18080/history/${id}/jobs/`);
    const { url } = await site.listed('history', id);
    expect(await (await fetch(url + link.pathname)).text()).toContain('Completed Jobs');
    await site.kubectl('delete', 'deployment', 'history');
  });

  test('Ctrl-C leaves the run and says so, and concurrencyPolicy decides about the next', async () => {
    await site.kubectl('delete', kind, '--all');
    const run = await deploy(site, submitter, () => ({ one: {}, newest: { concurrencyPolicy: 'Replace' } }));
    const first = startCli(['run', 'one', '--namespace', site.name, '--', 'waits'], { detached: true });
    await until('its log', () => first.seen.stdout.includes('WAITING'));
    // A terminal signals the whole group.
    process.kill(-first.child.pid, 'SIGINT');
    const [name] = await runs();
    expect(await first.ended).toMatchObject({ status: 130, stderr: saying(`${name}: keeps running in the cluster`) });
    expect(await run('one', '--', 'ends')).toMatchObject({ status: 2, stderr: saying(`${name} is still running`) });
    expect(await runs()).toEqual([name]);
    await site.kubectl('delete', kind, name);

    const old = await run('newest', '--no-wait', '--', 'waits');
    expect([old.status, await runs()]).toEqual([0, [old.stdout.trim()]]);
    await site.printed('newest', /WAITING/);
    const next = await run('newest', '--', 'exits');
    expect(next).toMatchObject({ status: 3, stderr: saying(`Ended ${old.stdout.trim()}`) });
    expect(findingsIn(next.stderr)).toEqual(finding('run-failed', { at: 'the driver: The input is empty.' }));
    expect(await runs()).toEqual([expect.not.stringContaining(old.stdout.trim())]);
  });

  (submitter === 'apache' ? test.skip : test)('a schedule waits for a run that was started by hand', async () => {
    await site.kubectl('delete', kind, '--all');
    const minutely = (suspend) => () => ({ minutely: { schedule: '* * * * *', arguments: ['ends'], suspend } });
    const run = await deploy(site, submitter, minutely(true));
    const name = (await run('minutely', '--no-wait', '--', 'waits')).stdout.trim();
    await deploy(site, submitter, minutely(false));
    await sleep(75_000);
    expect(await runs()).toEqual([name]);
    await site.kubectl('delete', kind, name);
    await until('the schedule to go on', async () => (await runs()).length > 0, 150);
    await site.kubectl('delete', submitter === 'kubeflow' ? 'scheduledsparkapplications' : 'cronjobs', '--all');
  });

  test('each attempt of a job with retries is followed, and printed once', async () => {
    const run = await deploy(site, submitter, (chart) => {
      acknowledge(chart, 'retries-drop-log');
      return { twice: { retries: 1 } };
    });
    const { status, stdout, stderr } = await run('twice', '--', 'exits');
    expect([status > 0, stdout.match(/The input is empty/g)?.length]).toEqual([true, 2]);
    expect(stderr).toMatch(/the next one starts[^]*The input is empty[^]*: failed/);
  });

  test('a run that is stuck says why, and is given up', async () => {
    await site.kubectl('delete', kind, '--all');
    await site.secret('present', { other: 'hunter2' });
    const run = await deploy(site, submitter, (chart) => ({
      image: {
        image: SparkImage.fromRegistry(chart, 'Gone', `${setting('REGISTRY')}/gone:1`, {
          sparkVersion: '4.1.4',
          connectors: ['s3'],
        }),
      },
      node: { driver: { memory: Size.tebibytes(2) } },
      secret: { env: { A: { secret: 'absent', key: 'a' } } },
      key: { env: { A: { secret: 'present', key: 'a' } } },
      mount: { mounts: { '/mnt/a': { secret: 'absent' } } },
      quota: {},
    }));
    const stuck = async (name) => {
      const { status, stderr } = await run(name, '--give-up-after', '0', '--', 'ends');
      return [status, findingsIn(stderr)];
    };
    expect(await Promise.all(['image', 'node', 'secret', 'key', 'mount'].map(stuck))).toEqual([
      [1, finding('image-not-pulled', { at: saying('/gone:1') })],
      [1, finding('pod-fits-no-node', { why: saying('Insufficient memory') })],
      [1, finding('missing-object', { at: 'Secret: absent' })],
      [1, finding('missing-object', { at: 'Secret: the key a of present' })],
      [1, finding('missing-object', { at: 'Secret: absent' })],
    ]);
    expect(await runs()).toEqual([]);

    await site.kubectl('create', 'quota', 'small', '--hard', 'requests.memory=100Mi');
    expect(await stuck('quota')).toEqual([1, finding('over-quota', { why: saying('exceeded quota: small') })]);
  });
});

describe.each([
  ['kubeflow', ['divides', 'executor-hoards', 'driver-fills-heap', 'denied', 'late']],
  ['sparkSubmit', ['misspells', 'jar', 'driver-hoards', 'executor-fills-heap', 'late']],
])('a run that fails under %s', (submitter, ways) => {
  const site = useSite('fails');
  const inProgram = (text) => expect.stringMatching(new RegExp(`^/opt/spark/app/programs/mishaps.py:\\d+: ${text}`));
  const raise = (prop) => finding('out-of-memory', { fix: saying(`Raise ${prop},`) });
  const EXPECTED = {
    divides: finding('program-failed', { at: inProgram('ZeroDivisionError: integer division or modulo by zero$') }),
    misspells: finding('program-failed', { at: inProgram('AnalysisException: .*`idd` cannot be resolved') }),
    jar: finding('program-failed', {
      at: expect.stringMatching(/^example.Rows.main\(Rows.java:\d+\): java.lang.ArrayIndexOutOfBounds/),
    }),
    'driver-fills-heap': raise('driver.memory'),
    'driver-hoards': raise('driver.memoryOverhead'),
    'executor-fills-heap': raise('executor.memory'),
    'executor-hoards': raise('executor.memoryOverhead'),
    denied: finding('store-refuses', {
      at: expect.stringMatching(/^the driver: (s3a:\/\/[\w-]+\/)?a\b/),
      why: saying('refuses the request'),
    }),
    late: finding('run-failed', { why: saying('timeout') }),
  };

  test.each(ways)('%s', async (way) => {
    const run = await deploy(site, submitter, (chart) => {
      const credentials = new S3Credentials(chart, 'Reader', keysOf('S3_READER'));
      const special = {
        jar: { mainApplicationFile: '/opt/spark/app/writes.jar', mainClass: 'example.Rows', arguments: [] },
        denied: {
          arguments: ['writes', site.path('a')],
          storage: [new S3Storage({ endpoint: setting('S3_POD_ENDPOINT'), credentials })],
        },
        late: { arguments: ['waits'], timeout: Duration.seconds(25) },
      };
      return { [way]: { arguments: [way], sparkConf: { 'spark.task.maxFailures': 1 }, ...special[way] } };
    });
    const { status, stdout, stderr } = await run(way);
    // The log is in the comparison only to be shown with a failure.
    const found = findingsIn(stderr);
    expect({ found, log: stdout.replace(/^\s+at .*\n/gm, '').slice(-4000) }).toEqual({
      found: EXPECTED[way],
      log: expect.any(String),
    });
    expect([0, 2]).not.toContain(status);
  });
});

describe('executors that cannot start', () => {
  const site = useSite('starved');

  test('are told of while the driver runs on', async () => {
    await site.kubectl('create', 'quota', 'drivers-only', '--hard', 'requests.memory=3Ti');
    const sized = (tebibytes) => ({
      arguments: ['writes', site.path('a')],
      executor: { memory: Size.tebibytes(tebibytes) },
    });
    await deploy(site, 'sparkSubmit', () => ({ node: sized(1), quota: sized(4) }));
    const started = ['node', 'quota'].map((name) =>
      startCli(['run', name, '--namespace', site.name, '--give-up-after', '0']),
    );
    await until('two findings', () => started.every(({ seen }) => findingsIn(seen.stderr).length > 0), 240);
    expect(started.map(({ seen }) => findingsIn(seen.stderr))).toEqual([
      finding('pod-fits-no-node', { at: "the executor's pod" }),
      finding('over-quota', { at: "the executor's pod" }),
    ]);
    await site.kubectl('delete', 'jobs', '--all');
    for (const { ended } of started)
      expect(await ended).toMatchObject({ status: 1, stderr: saying('Someone deleted the run') });
  });
});
