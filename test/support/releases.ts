import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './cluster';
import { scratch } from './synth';

/** Builds the library as it was at a commit, and gives the folder of the result. */
export async function releaseAt(commit) {
  const folder = scratch();
  await run('sh', ['-c', `git archive ${commit} | tar x -C ${folder}`]);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  await run('npm', ['run', 'build'], { cwd: folder });
  return join(folder, 'build');
}
