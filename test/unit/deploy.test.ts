// `synth` on real folders, and `deploy` against a mock of kubectl. test/matrix has the real cluster.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { S3Storage, Submitter } from '../../lib';
import { cli, startCli, withKubectl } from '../support/cli';
import { declared, mainOf, scratch } from '../support/synth';

describe('synth', () => {
  const WRITES = `for (const name of process.env.CHARTS.split(' '))
    require('fs').writeFileSync(process.env.CDK8S_OUTDIR + '/' + name + '.k8s.yaml', process.env.CHARTS);
    process.exit(process.env.CHARTS.includes('fails') ? 1 : 0);`;
  const project = (files = {}) => scratch({ 'cdk8s.yaml': 'app: node main.js', 'main.js': WRITES, ...files });
  const synth = (cwd, CHARTS) => cli(['synth'], { cwd, env: { ...process.env, CHARTS } });
  const contentsOf = (cwd) =>
    readdirSync(join(cwd, 'dist')).map((name) => `${name}: ${readFileSync(join(cwd, 'dist', name))}`);

  test("drops a deleted chart's file, and keeps the whole output if the program fails", async () => {
    const cwd = project();
    await synth(cwd, 'a b');
    expect(await synth(cwd, 'a')).toMatchObject({ status: 0, stdout: 'Wrote dist.\n' });
    expect(await synth(cwd, 'a fails')).toMatchObject({ status: 2, stderr: 'Synth failed, so dist is unchanged.\n' });
    expect([contentsOf(cwd), readdirSync(cwd)]).toEqual([['a.k8s.yaml: a'], ['cdk8s.yaml', 'dist', 'main.js']]);
  });

  test('leaves nothing behind after Ctrl-C', async () => {
    const cwd = project({ 'main.js': "console.log('started'); setTimeout(() => undefined, 60_000);" });
    const { child, ended } = startCli(['synth'], { cwd, detached: true });
    child.stdout.once('data', () => process.kill(-child.pid, 'SIGINT'));
    expect([(await ended).status, readdirSync(cwd)]).toEqual([2, ['cdk8s.yaml', 'main.js']]);
  });

  test('two at once leave the output of one', async () => {
    const cwd = project();
    await Promise.all([synth(cwd, 'a b'), synth(cwd, 'a c')]);
    expect([
      ['a.k8s.yaml: a b', 'b.k8s.yaml: a b'],
      ['a.k8s.yaml: a c', 'c.k8s.yaml: a c'],
    ]).toContainEqual(contentsOf(cwd));
  });

  test("does not replace a folder with someone else's file", async () => {
    const cwd = project({ 'dist/notes.txt': 'mine' });
    expect(await synth(cwd, 'a')).toMatchObject({ status: 2, stderr: expect.stringContaining('has notes.txt') });
    expect(contentsOf(cwd)).toEqual(['notes.txt: mine']);
  });

  test.each(['synth', 'deploy'])('%s points a Pulumi project to Pulumi', async (command) => {
    const cwd = scratch({ 'Pulumi.yaml': 'name: lake' });
    expect(await cli([command], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('`pulumi up`') });
  });
});

describe('deploy', () => {
  const OURS = { 'spark-constructs/chart': 'lake', 'spark-constructs/project': 'ours' };
  const withMetadata = (object, labels, more = {}) => ({
    ...object,
    metadata: { ...object.metadata, namespace: 'spark', labels, ...more },
  });
  const job = (name, props, labels = OURS) =>
    withMetadata(
      mainOf((chart) => ({ name, image: declared(chart), submitter: Submitter.sparkSubmit(), ...props })),
      labels,
    );
  const nightly = (name, labels = OURS) => job(name, { schedule: '0 3 * * *' }, labels);
  const object = (kind, name, labels = OURS) => withMetadata({ apiVersion: 'v1', kind }, labels, { name });

  async function deploy(answers, flags = ['--yes'], wanted = [nightly('new')]) {
    const outdir = scratch();
    writeFileSync(join(outdir, 'lake.k8s.yaml'), wanted.map((one) => JSON.stringify(one)).join('\n---\n'));
    const options = withKubectl(answers);
    const result = await cli(['deploy', outdir, '--acknowledge=missing-object', ...flags], options);
    const real = options.changes().filter(({ args }) => args[0] !== 'version' && !args.includes('--dry-run=server'));
    return {
      ...result,
      flags: real.flatMap(({ args }) => args),
      did: real.map(({ args }) => args.filter((word) => !word.startsWith('-')).join(' ')),
    };
  }

  test('stops an obsolete schedule first, and deletes the rest last', async () => {
    const answers = { 'cronjobs.batch': [nightly('old'), nightly('new')], secrets: [object('Secret', 'old-keys')] };
    expect(await deploy(answers)).toMatchObject({
      status: 0,
      did: ['delete cronjobs.batch old', 'apply', 'delete secrets old-keys'],
    });
  });

  test.each([
    [
      "another project's schedule",
      { 'cronjobs.batch': [nightly('old', { ...OURS, 'spark-constructs/project': 'theirs' })] },
    ],
    ['a schedule with no label', { 'cronjobs.batch': [nightly('old', {})] }],
    ['a Secret with no label', { secrets: [object('Secret', 'keys', {})] }],
    ['a PVC', { persistentvolumeclaims: [object('PersistentVolumeClaim', 'data')] }],
    ['a job in progress', { 'jobs.batch': [{ ...job('backfill', {}), status: { active: 1 } }] }],
  ])('leaves %s', async (_, answers) => expect(await deploy(answers)).toMatchObject({ status: 0, did: ['apply'] }));

  test('stops a job in progress whose checkpoints the output would write to', async () => {
    const stream = (name, folder) =>
      job(name, { storage: [new S3Storage()], checkpointLocation: `s3a://lake/${folder}` });
    const answers = { 'jobs.batch': [{ ...stream('old', 'a'), status: { active: 1 } }] };
    expect((await deploy(answers, ['--yes'], [stream('new', 'a')])).did).toEqual(['delete jobs.batch old', 'apply']);
    expect((await deploy(answers, ['--yes'], [stream('new', 'b')])).did).toEqual(['apply']);
  });

  test('keeps a run that starts while the plan is read, with its service account', async () => {
    const schedule = withMetadata(nightly('old'), OURS, { uid: 'a' });
    const run = {
      ...withMetadata(job('old', {}), {}, { name: 'old-1', ownerReferences: [{ uid: 'a' }] }),
      status: { active: 1 },
    };
    const answers = { 'cronjobs.batch': [schedule], serviceaccounts: [object('ServiceAccount', 'old')] };
    expect((await deploy(answers)).did).toEqual(['delete cronjobs.batch old', 'apply', 'delete serviceaccounts old']);
    const { did, flags } = await deploy({ ...answers, afterDryRun: { 'jobs.batch': [run] } });
    expect(did).toEqual([expect.stringMatching(/^label jobs.batch old-1 /), 'delete cronjobs.batch old', 'apply']);
    expect(flags).toContain('--cascade=orphan');
  });

  describe('of a Job that cannot take an edit', () => {
    const ended = (type) => ({ ...job('once', {}), status: { conditions: [{ type, status: 'True' }] } });
    const withDefinition = (one, definition) =>
      withMetadata(one, { ...OURS, 'spark-constructs/definition': definition }, { uid: 'a' });
    const after = (live, definition, props = { env: { A: 'b' } }) =>
      deploy({ 'jobs.batch': [live] }, ['--yes'], [withDefinition(job('once', props), definition), nightly('new')]);

    test('replaces one that failed', async () =>
      expect((await after(withDefinition(ended('Failed'), 'same'), 'same')).did).toEqual([
        'delete jobs.batch once',
        'apply',
      ]));

    test.each([
      ['with the same definition', () => withDefinition(ended('Complete'), 'same')],
      ['under an earlier release', () => ended('Complete')],
    ])('leaves one that succeeded %s, and records that', async (_, live) =>
      expect(await after(live(), 'same')).toMatchObject({
        did: ['apply', 'apply'],
        flags: expect.arrayContaining(['--selector=spark-constructs/definition notin (same)']),
      }),
    );

    test('does not rerun one that succeeded, unless that is acknowledged', async () => {
      expect(await after(withDefinition(ended('Complete'), 'old'), 'new')).toMatchObject({ status: 1, did: [] });
      expect(await after(ended('Complete'), 'new', { arguments: ['other'] })).toMatchObject({ status: 1, did: [] });
    });
  });

  test('leaves a Secret that it made and that a job still names', async () => {
    const wanted = [job('new', { schedule: '0 3 * * *', env: { A: { secret: 'keys', key: 'a' } } })];
    expect((await deploy({ secrets: [object('Secret', 'keys')] }, ['--yes'], wanted)).did).toEqual(['apply']);
  });

  test("with --chart, leaves the project's other charts", async () => {
    const answers = { 'cronjobs.batch': [nightly('old', { ...OURS, 'spark-constructs/chart': 'other' })] };
    expect((await deploy(answers, ['--yes', '--chart=lake'])).did).toEqual(['apply']);
    expect((await deploy(answers)).did).toEqual(['delete cronjobs.batch old', 'apply']);
  });

  test.each([
    ['no terminal', {}, [], /no terminal.*--yes/],
    ['no rights', { '*': 'forbidden' }, ['--yes'], /User "visitor" cannot/],
    ['no right to read the jobs', { 'cronjobs.batch': 'forbidden' }, ['--yes'], /Nothing was applied/],
    ['no cluster', { '*': 'away' }, ['--yes'], /connection to the server/],
    ['an unknown chart', {}, ['--yes', '--chart=prod'], /has no chart "prod". It has: lake/],
  ])('with %s, changes nothing', async (_, answers, flags, message) => {
    expect(await deploy(answers, flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message), did: [] });
  });
});
