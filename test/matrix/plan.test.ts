// Each thing that `plan` foretells is applied, and must happen as told.
import { setTimeout as sleep } from 'node:timers/promises';
import { Size } from 'cdk8s';
import { acknowledge, HistoryServer, SparkApplication, SparkImage, Submitter } from '../../lib';
import { cli, findingsIn, plan } from '../support/cli';
import { KUBEFLOW, program, run, setting, until, useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

const prepare = (site, submitter, jobs, more = () => undefined) =>
  site.prepare((chart) => {
    site.defaults(chart, writesImage('4.1.4'));
    more(chart);
    for (const [name, props] of Object.entries(typeof jobs === 'function' ? jobs(chart) : jobs))
      new SparkApplication(chart, name, {
        name,
        submitter: Submitter[submitter](),
        mainApplicationFile: program('mishaps'),
        ...props,
      });
  });

const ENDS = { arguments: ['ends'] };
const WAITS = { arguments: ['waits'] };
const EDIT = { env: { EDITED: 'yes' } };

describe.each(['kubeflow', 'sparkSubmit'])('under %s', (submitter) => {
  const site = useSite('plan');
  const isKubeflow = submitter === 'kubeflow';
  const apply = () => site.kubectl('apply', '--filename', site.outdir);
  const drivers = async (name) =>
    (await site.pods(name)).map(({ metadata, status }) => `${metadata.uid} ${status.phase}`);
  const another = (name, before, phase) =>
    until(`another driver of ${name}`, async () =>
      (await drivers(name)).some((one) => one.endsWith(phase) && !before.includes(one)),
    );
  const settled = (name, states) =>
    until(`${name} to settle`, async () => {
      const all = await site.list(isKubeflow ? KUBEFLOW : 'jobs');
      const own = all.filter(({ metadata }) => metadata.name.startsWith(name));
      return own.every(({ status }) => states.test(status?.applicationState?.state ?? status?.conditions?.at(-1).type));
    });

  let jobs = {
    done: ENDS,
    held: ENDS,
    busy: WAITS,
    yearly: { ...ENDS, schedule: '0 0 29 2 *' },
    asked: { ...ENDS, onDemand: true },
  };
  // It is never to start, which would only cost time.
  let server = { name: 'history', nodeSelector: { pool: 'none' } };
  async function foretell(edits) {
    jobs = { ...jobs, ...edits };
    await prepare(site, submitter, jobs, (chart) => {
      acknowledge(
        new HistoryServer(chart, 'History', { ...server, logDirectory: site.path('events') }),
        'pod-fits-no-node',
      );
    });
    return plan([site.outdir]);
  }

  test('new workloads start, and then nothing is left to do', async () => {
    const effects = {
      done: 'starts',
      held: 'starts',
      busy: 'starts',
      yearly: 'is scheduled',
      asked: 'is ready to be run',
      history: 'starts',
    };
    const { status, findings, unknown, ...told } = await foretell({});
    expect([status, told.effects, findings, unknown]).toEqual([0, effects, [], []]);
    expect(await site.list('serviceaccounts')).toHaveLength(1);
    await apply();
    await Promise.all([site.result('done'), site.result('held'), site.printed('busy', /WAITING/)]);
    for (const name of ['done', 'held']) await settled(name, /^(COMPLETED|Complete)$/);
    expect([await drivers('asked'), await drivers('yearly')]).toEqual([[], []]);
    expect((await plan([site.outdir])).effects).toEqual({});
  });

  test('an edit runs a finished job again and kills a running one, or is refused', async () => {
    const before = { done: await drivers('done'), busy: await drivers('busy') };
    const told = await foretell({
      done: { ...ENDS, ...EDIT },
      busy: { ...WAITS, sparkConf: { 'spark.task.maxFailures': 2 } },
    });
    expect(told.causes).toEqual({ done: ['the variable EDITED'], busy: ['conf spark.task.maxFailures'] });
    if (isKubeflow) {
      expect(told).toMatchObject({ status: 1, findings: ['error job-killed busy', 'error job-runs-again done'] });
      expect((await plan([site.outdir, '--acknowledge', 'job-killed,job-runs-again'])).status).toBe(0);
      await apply();
      await Promise.all([another('done', before.done, 'Succeeded'), another('busy', before.busy, 'Running')]);
      expect(await drivers('busy')).toHaveLength(1);
      await settled('done', /^COMPLETED$/);
    } else {
      expect(told).toMatchObject({ status: 1, findings: ['error edit-not-taken busy', 'error edit-not-taken done'] });
      await expect(apply()).rejects.toHaveProperty(
        'cause',
        expect.stringMatching(/"done".*immutable.*"busy".*immutable/s),
      );
      expect({ done: await drivers('done'), busy: await drivers('busy') }).toEqual(before);
    }
  });

  test('a new runId runs it again with no error, and suspend kills one that runs and leaves one that has ended', async () => {
    const before = { done: await drivers('done'), held: await drivers('held') };
    const busy = { ...(isKubeflow ? jobs.busy : WAITS), suspend: true };
    const told = await foretell({ done: { ...jobs.done, runId: 'second' }, busy, held: { ...ENDS, suspend: true } });
    expect([told.effects, told.findings]).toEqual([
      { done: 'runs again', busy: 'is killed' },
      ['error job-killed busy'],
    ]);
    await apply();
    await another('done', before.done, 'Succeeded');
    await until('the driver to go', async () => (await drivers('busy')).length === 0);
    expect(await drivers('held')).toEqual(before.held);
  });

  test('a held job starts, a server restarts, and a finished job that is put on demand stays finished', async () => {
    await settled('done', /^(COMPLETED|Complete)$/);
    const before = { done: await drivers('done'), history: await drivers('history') };
    server = { ...server, ...EDIT };
    const edits = {
      busy: { ...jobs.busy, suspend: false },
      done: { ...ENDS, onDemand: true },
      asked: { ...jobs.asked, arguments: ['ends', 'b'] },
    };
    const told = await foretell(edits);
    const effects = {
      busy: 'starts',
      history: 'restarts',
      done: 'is ready to be run',
      asked: 'changes from its next run',
    };
    expect([told.effects, told.findings, told.causes.asked]).toEqual([effects, [], ['arguments']]);
    await apply();
    await Promise.all([site.running('busy'), another('history', before.history, 'Pending')]);
    expect(await drivers('done')).toEqual(before.done);
    expect((await cli(['run', 'asked', '--namespace', site.name])).stdout).toContain('{"arguments": ["b"]}');
  });

  test("a schedule's edit holds at once, or under Kubeflow after the command that plan gives", async () => {
    const told = await foretell({ yearly: { ...ENDS, schedule: '* * * * *' } });
    expect([told.status, told.effects]).toEqual([
      0,
      { yearly: isKubeflow ? 'keeps its old next run' : 'is scheduled' },
    ]);
    await apply();
    if (isKubeflow) {
      await sleep(70_000);
      expect(await drivers('yearly')).toEqual([]);
      await run('sh', ['-c', /`(.*)`/.exec(told.details[0].fix)[1]]);
    }
    await until('a run', async () => (await drivers('yearly')).length > 0, 150);
  });
});

describe('what only the cluster knows', () => {
  const site = useSite('needs');
  const told = async (options = {}) => {
    const { details, ...rest } = await plan([site.outdir], options);
    return {
      ...rest,
      found: details.map(
        ({ severity, id, path, at, value }) => `${path.split('/')[1]} ${severity} ${id} ${at}: ${value}`,
      ),
    };
  };

  test('Secrets, keys, classes, node sizes, quotas and images', async () => {
    await site.secret('present', { other: 'hunter2' });
    await site.kubectl('create', 'quota', 'team', '--hard', 'requests.cpu=10');
    const gone = `${setting('REGISTRY')}/gone:1`;
    await prepare(site, 'kubeflow', (chart) => ({
      fine: { env: { A: { secret: 'present', key: 'other' } }, metastore: { size: Size.gibibytes(1) } },
      secret: { env: { A: { secret: 'absent', key: 'a' }, B: { secret: 'present', key: 'b' } } },
      map: { submitter: Submitter.sparkSubmit(), executor: { mounts: { '/mnt/a': { configMap: 'absent' } } } },
      classes: { priorityClassName: 'absent', metastore: { size: Size.gibibytes(1), storageClassName: 'absent' } },
      large: { executor: { memory: Size.tebibytes(2), memoryOverhead: Size.tebibytes(1) } },
      many: { executor: { instances: 8 } },
      wide: { executor: { cores: 10 } },
      image: { image: SparkImage.fromRegistry(chart, 'Gone', gone, { sparkVersion: '4.1.4', connectors: ['s3'] }) },
    }));
    const { status, found, stdout } = await told();
    expect([status, found]).toEqual([
      1,
      [
        'secret error missing-object Secret: absent',
        'secret error missing-object Secret: the key b of present',
        'map error missing-object ConfigMap: absent',
        'classes error missing-object PriorityClass: absent',
        'classes error missing-object StorageClass: absent',
        'large error pod-fits-no-node executor: cpu 2000m, memory 3145728Mi',
        'many warning over-quota requests.cpu of the quota team: 10000m',
        'wide error over-quota requests.cpu of the quota team: 10000m',
        `image error image-not-pulled image: ${gone}`,
      ],
    ]);
    for (const secret of ['hunter2', btoa('hunter2'), site.keys.secretAccessKey.slice(0, 7)])
      expect(stdout).not.toContain(secret);
  });

  test('what it may not read is unknown, and with no rights nothing is foretold or started', async () => {
    await prepare(site, 'kubeflow', { secret: { onDemand: true, env: { A: { secret: 'absent', key: 'a' } } } });
    await site.kubectl('apply', '--filename', site.outdir);
    await site.kubectl('create', 'serviceaccount', 'visitor');
    const env = await site.environment((await site.kubectl('create', 'token', 'visitor')).trim());
    expect(await told({ env })).toMatchObject({ status: 2, found: [], effects: {} });
    expect(await cli(['run', 'secret'], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^Cannot look for "secret" among .*: User .*\n$/),
    });

    await site.kubectl(
      'create',
      'rolebinding',
      'visitor',
      '--clusterrole=view',
      `--serviceaccount=${site.name}:visitor`,
    );
    const { status, found, unknown } = await told({ env });
    expect([status, found]).toEqual([0, []]);
    for (const what of ['the Secret absent', 'the sizes of nodes', 'the operator'])
      expect(unknown).toContainEqual(expect.stringMatching(`^${what}.*cannot`));
    expect(await cli(['run', 'secret'], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^User .* cannot .*\n$/),
    });
    expect(await site.list(KUBEFLOW)).toEqual([]);
  });

  test('an operator that watches other namespaces, which then leaves a run alone', async () => {
    const operator = [
      'spark-operator',
      setting('OPERATOR_CHART'),
      '--namespace',
      'spark-operator',
      '--reuse-values',
      '--wait',
    ];
    await prepare(site, 'kubeflow', { ignored: { ...ENDS, onDemand: true } });
    await site.kubectl('apply', '--filename', site.outdir);
    await run('helm', ['upgrade', ...operator, '--set', 'spark.jobNamespaces={default}']);
    try {
      expect((await told()).found).toEqual([`ignored error namespace-not-watched namespace: ${site.name}`]);
      const { status, stderr } = await cli(['run', 'ignored', '--namespace', site.name, '--give-up-after', '0']);
      expect([status, findingsIn(stderr)]).toMatchObject([1, [{ id: 'operator-not-ready' }]]);
    } finally {
      await run('helm', ['rollback', 'spark-operator', '--namespace', 'spark-operator', '--wait']);
    }
  });
});
