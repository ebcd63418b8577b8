import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { ROOT, run } from '../support/cluster';
import { scratch } from '../support/synth';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

test('from a clone, the project gets a copy of the package, and synthesizes with no finding', async () => {
  const home = scratch();
  symlinkSync(join(ROOT, 'node_modules'), join(home, 'node_modules'));
  expect(await cli(['init', 'deep/My Lake'], { cwd: home })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('npm install'),
  });
  const cwd = join(home, 'deep/My Lake');
  expect(manifestIn(cwd)).toMatchObject({
    name: 'my-lake',
    dependencies: { 'spark-constructs': 'file:vendor/spark-constructs' },
  });
  expect(Object.values(manifestIn(cwd).dependencies)).not.toContain(undefined);

  // As npm would.
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(cwd, 'vendor/spark-constructs'), join(cwd, 'node_modules/spark-constructs'));
  await run('node', ['--import', 'tsx', 'main.ts'], { cwd, env: { PATH: process.env.PATH } });
  expect(await cli(['check', 'dist'], { cwd })).toMatchObject({
    status: 0,
    stdout: '1 job checked: 0 errors, 0 warnings\n',
  });

  const chart = join(cwd, 'chart.ts');
  writeFileSync(chart, readFileSync(chart, 'utf8').replace('mainApplicationFile', 'mainFile'));
  const { status, stderr } = spawnSync('node', ['--import', 'tsx', 'main.ts'], { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('error [invalid-prop]')]);
  expect(stderr).not.toMatch(/^ +at /m);
});

test.each([
  ['git+https://git.example.com/spark-constructs.git#v1', 'git+https://git.example.com/spark-constructs.git#v1'],
  ['file:../spark-constructs-0.1.0.tgz', 'file:../../spark-constructs-0.1.0.tgz'],
  ['^0.1.0', '^0.1.0'],
])('installed as %s, it writes %s', async (spec, written) => {
  const cwd = scratch({ 'package.json': JSON.stringify({ devDependencies: { 'spark-constructs': spec } }) });
  const installed = join(cwd, 'node_modules/spark-constructs');
  for (const name of ['build', 'assets', 'jvm', 'package.json', 'schema.json'])
    cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'));
  await run('node', [join(installed, 'build/cli/main.js'), 'init', 'lake', '--pulumi'], { cwd });
  expect(manifestIn(join(cwd, 'lake')).dependencies).toMatchObject({
    'spark-constructs': written,
    '@pulumi/pulumi': expect.any(String),
  });
  expect(readdirSync(join(cwd, 'lake')).sort().join(' ')).toBe(
    '.gitignore Pulumi.yaml chart.test.ts chart.ts index.ts job.py package.json pytest.ini test_job.py tsconfig.json',
  );
});

test('it overwrites nothing, and writes all or nothing', async () => {
  const taken = scratch({ 'job.py': 'mine', 'notes.txt': '' });
  expect(await cli(['init', taken])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already has job.py. Nothing was written'),
  });
  expect(await cli(['init', join(taken, 'job.py')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is a file'),
  });
  expect([readdirSync(taken), readFileSync(join(taken, 'job.py'), 'utf8')]).toEqual([['job.py', 'notes.txt'], 'mine']);

  const blocked = scratch({ vendor: '' });
  expect([(await cli(['init', blocked])).status, readdirSync(blocked)]).toEqual([2, ['vendor']]);

  const repository = scratch({ '.gitignore': 'mine' });
  expect([
    (await cli(['init', '.'], { cwd: repository })).status,
    readFileSync(join(repository, '.gitignore'), 'utf8'),
  ]).toEqual([0, 'mine']);
});
