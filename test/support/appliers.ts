// One program, applied by kubectl, by `deploy` or by Pulumi.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from './cli';
import { ROOT, run, setting } from './cluster';
import { scratch } from './synth';

/** `definition` is a module that takes the library, a chart, the site's settings and those of the test. */
export function projectUnder(tool, site, definition, files = {}) {
  const prelude = `const { build, site, settings } = require('./settings.json');
    const define = (chart) => require('${definition}')(require(build), chart, site, settings);`;
  const cwd = scratch({
    ...files,
    'package.json': '{}',
    'Pulumi.yaml': 'name: test\nruntime: { name: nodejs, options: { typescript: false } }\n',
    'index.js': `${prelude}
      new (require(build + '/pulumi').SparkStack)('test', { namespace: site.bucket, define, outdir: 'dist', ...settings.stack });`,
    'main.js': `${prelude}
      const { App, Chart } = require('cdk8s');
      const app = new App();
      define(new Chart(app, 'test', { namespace: site.bucket }));
      app.synth();`,
  });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const env = { ...process.env, PULUMI_BACKEND_URL: `file://${cwd}` };
  const pulumi = (...args) => run('pulumi', [...args, '--stack', 'dev', '--non-interactive'], { cwd, env });
  let stack;

  async function succeed(...args) {
    const { status, stdout, stderr } = await cli(args, { cwd });
    if (status !== 0) throw new Error(stdout + stderr.slice(-3000));
    return stdout;
  }

  /** Synthesizes with a build of the library, and pushes the images. */
  async function prepare(settings = {}, build = join(ROOT, 'build')) {
    const where = {
      bucket: site.name,
      keys: site.keys,
      registry: setting('REGISTRY'),
      mirror: process.env.TEST_SPARK_MIRROR,
      endpoint: setting('S3_POD_ENDPOINT'),
      storageClass: setting('STORAGE_CLASS'),
    };
    writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ build, site: where, settings }));
    if (tool === 'Pulumi') await (stack ??= pulumi('stack', 'init'));
    await (tool === 'Pulumi' ? pulumi('preview') : run('node', ['main.js'], { cwd }));
    await succeed('build', '--push');
  }

  const ways = {
    kubectl: () => site.kubectl('apply', '--filename', join(cwd, 'dist')),
    deploy: (...flags) => succeed('deploy', 'dist', '--yes', ...flags),
    Pulumi: () => pulumi('up', '--yes', '--skip-preview'),
  };
  return { cwd, prepare, pulumi, ways, apply: ways[tool] };
}
