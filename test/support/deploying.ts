import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from './cli';
import { ROOT, setting } from './cluster';
import { scratch } from './synth';

/** A project whose program is deployed.cjs. `own` has more files, which go into its image. */
export function projectIn(site, name, own = {}) {
  const cwd = scratch({
    ...own,
    'package.json': JSON.stringify({ name }),
    'cdk8s.yaml': 'app: node main.js\n',
    'main.js': `require('${ROOT}/test/support/deployed.cjs')(require('./settings.json'));`,
  });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const entries = [...new Set(Object.keys(own).map((path) => path.split('/')[0]))];
  function write(charts, build = join(ROOT, 'build')) {
    const image = { repository: `${setting('REGISTRY')}/spark-test`, sparkMirror: process.env.TEST_SPARK_MIRROR };
    writeFileSync(
      join(cwd, 'settings.json'),
      JSON.stringify({ build, namespace: site.name, ...image, charts, own: entries }),
    );
  }
  async function succeed(...args) {
    const { status, stdout, stderr } = await cli(args, { cwd });
    if (status !== 0) throw new Error(stdout + stderr.slice(-3000));
    return stdout + stderr;
  }
  function deploy(charts, ...flags) {
    write(charts);
    return succeed('deploy', '--yes', ...flags);
  }
  return { cwd, write, succeed, deploy };
}
