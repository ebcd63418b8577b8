// Generated TPC tables in a site's bucket.
import { openAsBlob, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run, type Site } from '../test/support/cluster';
import { fileOf } from '../test/support/servers';
import { ROOT, work } from './measure';

/** Runs a program of the generator's environment, which it installs first. */
export async function tpcTool(program: string, ...args: string[]): Promise<string> {
  await run('bash', [join(ROOT, 'test/servers/tpc.sh'), 'install']);
  return run(fileOf('tpc', `env/bin/${program}`), args);
}

/** Generates tables with these arguments, each as a folder under `prefix`. It returns their size in bytes. */
export async function uploadTables(site: Site, prefix: string, ...args: string[]): Promise<number> {
  const folder = join(work, prefix);
  await tpcTool('tpcgen-cli', ...args, '--parts', '4', '--output-dir', folder);
  let bytes = 0;
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((one) => one.includes('.'))) {
    const body = await (await openAsBlob(join(folder, name))).arrayBuffer();
    await site.s3(`${prefix}/${name}`, { method: 'PUT', body });
    bytes += body.byteLength;
  }
  rmSync(folder, { recursive: true });
  return bytes;
}
