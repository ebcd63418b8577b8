// The package as a user gets it, in a folder outside the checkout.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outsideNpm as env, ROOT, run } from '../support/cluster';
import { scratch } from '../support/synth';

const README_CODE = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))[1];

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
  ]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

async function packed() {
  const cwd = sources();
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  await run('npm', ['pack'], { cwd, env });
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith('.tgz')),
  );
}

async function gitUrl() {
  const cwd = sources();
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Sources']])
    await run('git', args, { cwd, env });
  return `git+${pathToFileURL(cwd)}`;
}

describe.each([
  ['npm pack', packed],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  const cwd = scratch({ 'package.json': '{}', 'job.py': '', 'common.cts': README_CODE, 'module.mts': README_CODE });
  const inFolder = (program, ...args) => run(program, args, { cwd, env });
  beforeAll(async () =>
    inFolder('npm', 'install', '--omit=optional', '--prefer-offline', '--no-audit', await source()),
  );

  test("the README's program compiles and runs, as CommonJS and as an ES module", async () => {
    await inFolder(
      'node',
      require.resolve('typescript/bin/tsc'),
      '--strict',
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

  test('Pulumi is not installed, and its entry point says how to get it', async () => {
    expect(existsSync(join(cwd, 'node_modules/@pulumi/pulumi'))).toBe(false);
    await expect(inFolder('node', '-e', "require('spark-constructs/pulumi')")).rejects.toThrow(
      'Run: npm install @pulumi/pulumi @pulumi/kubernetes',
    );
  });
});
