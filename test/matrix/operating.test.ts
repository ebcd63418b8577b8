// Scheduled runs fail with nobody watching, and the command line says why afterwards.
import { HistoryServer, SparkApplication, SparkImage, Submitter } from '../../lib';
import { cli, startCli } from '../support/cli';
import { KUBEFLOW, program, run, setting, until, useSite } from '../support/cluster';

describe.each([
  ['kubeflow', KUBEFLOW, 'scheduledsparkapplications'],
  ['sparkSubmit', 'jobs', 'cronjobs'],
])('under %s', (submitter, runKind, scheduleKind) => {
  const site = useSite('operating');
  const typed = (...args) => cli([...args, '--namespace', site.name]);
  const json = async (...args) => {
    const { stdout, stderr } = await typed(...args, '--format', 'json');
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  const causeOf = async (name) =>
    (await json('describe', name)).findings
      .map(({ id, at, value, why, fix }) => [id, at, value, why, fix].join(' | '))
      .join('\n');
  const CAUSES = {
    raises: /^program-failed \| \S+mishaps.py:\d+ \| ValueError: Cannot sign in with /,
    'fills-heap': /^out-of-memory .* Raise driver.memory,/,
    hoards: /^out-of-memory .* Raise driver.memoryOverhead,/,
    'no-image': /^image-not-pulled /,
    hangs: /^run-failed .* longer than its timeout/,
    refused: /violates PodSecurity/,
  };

  beforeAll(async () => {
    await site.secret('api', { token: 'hunter2-of-the-api' });
    await site.apply((chart) => {
      site.defaults(chart);
      const historyServer = new HistoryServer(chart, 'History', {
        name: 'history',
        logDirectory: site.path('events'),
        retention: '1d',
        networkPolicy: true,
      });
      const add = (name, way, more = {}) =>
        new SparkApplication(chart, name, {
          ...{ name, submitter: Submitter[submitter](), historyServer, schedule: '* * * * *' },
          ...{ mainApplicationFile: program('mishaps'), arguments: [way, 'a b'], driver: { memory: '512m' } },
          ...{ sparkConf: { 'spark.kubernetes.driver.master': 'local[1]' }, ...more },
        });
      add('raises', 'leaks', { env: { API: { secret: 'api', key: 'token' } } });
      add('fills-heap', 'driver-fills-heap');
      add('hoards', 'driver-hoards');
      add('hangs', 'waits', { timeout: '25s' });
      add('refused', 'ends', { podTemplate: { spec: { hostPID: true } } });
      const image = SparkImage.fromRegistry(chart, 'Missing', `${setting('REGISTRY')}/missing:1`, {
        sparkVersion: '4.1.4',
      });
      add('no-image', 'ends', { image, storage: [], historyServer: false, timeout: '25s' });
      add('waits', 'idles', { schedule: undefined, onDemand: true, sparkConf: {} });
    });
    // Each schedule fires once.
    for (const name of Object.keys(CAUSES)) {
      await until(`a run of ${name}`, async () =>
        (await site.list(runKind)).some(({ metadata }) => metadata.name.startsWith(name)),
      );
      await site.kubectl('patch', scheduleKind, name, '--type=merge', '--patch={"spec":{"suspend":true}}');
    }
    await site.ready('history');
  });

  test.each(Object.entries(CAUSES))('describe names the cause of %s', async (name, cause) => {
    // A Job whose pod is refused keeps trying.
    const isStuck = name === 'refused' && submitter === 'sparkSubmit';
    await until(`${name} to fail`, async () => isStuck || (await json('runs', name))[0].state === 'failed');
    expect(await causeOf(name)).toMatch(cause);
  });

  test('the termination message has the exception, without the secret', async () => {
    const [{ status }] = await site.pods('raises');
    expect(status.containerStatuses[0].state.terminated.message).toMatch(
      /^ValueError: Cannot sign in with \(hidden\)\n.*mishaps.py", line/,
    );
  });

  test('read-only rights show the runs, and what they cannot read is unknown', async () => {
    await site.kubectl('create', 'serviceaccount', 'reader');
    await site.kubectl(
      'create',
      'role',
      'reader',
      '--verb=get,list',
      `--resource=${runKind},${scheduleKind},pods,pods/log,events,configmaps,deployments`,
    );
    await site.kubectl('create', 'rolebinding', 'reader', '--role=reader', `--serviceaccount=${site.name}:reader`);
    const env = await site.environment((await site.kubectl('create', 'token', 'reader')).trim());
    expect(await cli(['runs'], { env })).toMatchObject({
      stdout: expect.stringMatching(/^raises +raises-\d+ +failed .* suspended$/m),
      stderr: expect.stringMatching(/^unknown: the runs in the history server /m),
    });
    expect(await cli(['describe', 'raises'], { env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('[program-failed]'),
    });
  });

  test("runs, describe and logs still answer after the runs' objects are deleted", async () => {
    const { name, image } = await json('describe', 'raises');
    await site.kubectl('delete', runKind, '--all', '--cascade=foreground');
    for (const job of ['raises', 'fills-heap', 'hoards', 'hangs']) expect(await causeOf(job)).toMatch(CAUSES[job]);
    expect(await json('describe', name)).toMatchObject({
      job: 'raises',
      state: 'failed',
      exitCode: 1,
      attempts: 1,
      image,
      arguments: ['leaks', 'a b'],
    });
    expect((await json('describe', 'fills-heap')).history).toMatch(/\/history\/(spark|local)-/);
    expect(await json('runs')).toContainEqual(expect.objectContaining({ job: 'raises', name, state: 'failed' }));
    expect((await typed('logs', 'raises')).stdout).toContain('Cannot sign in with (hidden)');
    const records = await Promise.all((await site.keysUnder('events/.runs/')).map((key) => site.s3(key)));
    expect([records.length > 3, records.join().includes('hunter2')]).toEqual([true, false]);
    expect((await typed('describe', 'raisse')).stderr).toContain('The nearest is "raises"');
  });

  test('ui, logs and stop reach a running job, and its record and page stay', async () => {
    const name = (await typed('run', 'waits', '--no-wait')).stdout.trim();
    const following = startCli(['logs', name, '--follow', '--namespace', site.name]);
    await until('its output', () => following.seen.stdout.includes('WAITING'));
    expect((await typed('logs', name, '--executor', '1')).stdout).toContain('Finished task');
    expect((await json('runs', 'waits'))[0]).toMatchObject({ name, state: 'running' });
    async function pageAtUi() {
      const { child, seen, ended } = startCli(['ui', 'waits', '--namespace', site.name]);
      const [url] = await until('the address', () => /^http\S+/.exec(seen.stdout), 30);
      const text = await (await fetch(url)).text();
      child.kill();
      await ended;
      return text;
    }
    expect(await pageAtUi()).toContain('Spark Jobs');

    expect((await typed('stop', 'waits')).stdout).toBe(`Stopped ${name}.\n`);
    expect([...(await site.pods('waits')), ...(await site.pods('waits', 'executor'))]).toEqual([]);
    await following.ended;
    expect(await causeOf(name)).toMatch(/told to stop/);
    await until('its page', async () => (await pageAtUi()).includes('Spark Jobs'), 60);

    // From the node, a request comes from another address than a forwarded one.
    const path = `/api/v1/namespaces/${site.name}/services/history:18080/proxy/spark-constructs/runs/${site.name}`;
    await expect(run('kubectl', ['get', '--raw', path])).rejects.toThrow('Forbidden');
    await site.kubectl('delete', 'deployments', '--all');
  });
});
