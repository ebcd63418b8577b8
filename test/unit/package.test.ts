// The package as a user gets it, in a folder outside the checkout.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outsideNpm as env, ROOT, run } from '../support/cluster';
import { scratch } from '../support/synth';

const { peerDependencies } = jest.requireActual('../../package.json');
const peers = (version) => ['cdk8s', 'constructs'].map((name) => `${name}@${version(peerDependencies[name])}`);
const [OLDEST, NEWEST] = [peers((range) => range.slice(1)), peers((range) => range)];

const PROGRAM = readFileSync(join(ROOT, 'test/support/consumer.ts'), 'utf8');

/** A copy of the sources, so that packing does not rebuild the files that other tests are running. */
function sources() {
  const folder = scratch();
  for (const name of [
    'package.json',
    'package-lock.json',
    '.npmrc',
    '.gitignore',
    'tsconfig.json',
    'tsconfig.build.json',
    'lib',
    'assets',
    'jvm',
    'scripts/prepare.cjs',
  ]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

async function packed() {
  const cwd = sources();
  // `npm test` has just built it, and the install from git shows that npm's own hook builds too.
  cpSync(join(ROOT, 'build'), join(cwd, 'build'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  await run('npm', ['pack', '--ignore-scripts'], { cwd, env });
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith('.tgz')),
  );
}

async function gitUrl() {
  const cwd = sources();
  // npm installs every tool of the clone before it builds. The build needs only the compiler and some types.
  const manifest = jest.requireActual('../../package.json');
  const isNeeded = ([name]) => /^(typescript|@types\/(node|js-yaml)|cdk8s|constructs)$/.test(name);
  const devDependencies = Object.fromEntries(Object.entries(manifest.devDependencies).filter(isNeeded));
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ ...manifest, devDependencies }));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Sources']])
    await run('git', args, { cwd, env });
  return `git+${pathToFileURL(cwd)}`;
}

describe.each([
  ['npm pack, beside the oldest cdk8s of the peer range', packed, OLDEST],
  ['a git URL, beside the newest', gitUrl, NEWEST],
])('installed from %s', (_, source, versions) => {
  const cwd = scratch({ 'package.json': '{}', 'job.py': '', 'common.cts': PROGRAM, 'module.mts': PROGRAM });
  const inFolder = (program, ...args) => run(program, args, { cwd, env });
  beforeAll(async () =>
    inFolder('npm', 'install', '--omit=optional', '--prefer-offline', '--no-audit', await source(), ...versions),
  );

  test("a user's program compiles and runs, as CommonJS and as an ES module", async () => {
    await inFolder(
      'node',
      require.resolve('typescript/bin/tsc'),
      '--strict',
      // Both installs have the same declarations, so one checks them.
      ...(source === packed ? [] : ['--skipLibCheck']),
      '--lib',
      'es2022',
      '--module',
      'node16',
      '--target',
      'es2022',
      'common.cts',
      'module.mts',
    );
    for (const file of ['common.cjs', 'module.mjs']) {
      await run('node', [file], { cwd, env: { ...env, CDK8S_OUTDIR: file[0] } });
      expect(await inFolder('npx', '--no', 'spark-constructs', 'check', file[0])).toBe(
        '1 job checked: 0 errors, 0 warnings\n',
      );
      expect(existsSync(join(cwd, file[0], 'images/build-order.txt'))).toBe(true);
    }
  });

  test('each hook into cdk8s holds', async () => {
    cpSync(join(ROOT, 'test/support/hooks.cjs'), join(cwd, 'hooks.cjs'));
    const { version, ...byApp } = JSON.parse(await inFolder('node', 'hooks.cjs'));
    expect(`cdk8s@${version}` === OLDEST[0]).toBe(versions === OLDEST);
    const seen = { arguments: ['"0o777"', '"1e1_0"'], patched: true, files: ['images', 'lake.k8s.yaml'] };
    const refused = { error: expect.stringContaining('[wrong-schedule] lake/Job'), files: [] };
    expect(byApp).toEqual({ App: [seen, refused], FastApp: [seen, refused], asJson: ['0o777', '1e1_0'] });
  });

  test("neither cdk8s-plus nor Pulumi is installed, and Pulumi's entry point says how to get it", async () => {
    expect(readdirSync(join(cwd, 'node_modules')).filter((name) => /^(@pulumi|cdk8s-plus)/.test(name))).toEqual([]);
    await expect(inFolder('node', '-e', "require('spark-constructs/pulumi')")).rejects.toThrow(
      'Run: npm install @pulumi/pulumi @pulumi/kubernetes',
    );
  });
});
