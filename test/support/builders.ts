// The real image builders.
import { randomBytes } from 'node:crypto';
import { cli } from './cli';
import { run, setting } from './cluster';

/** A repository that no other run has pushed to. */
export const newRepository = (name) => `${setting('REGISTRY')}/${name}-${randomBytes(4).toString('hex')}`;

/** Runs `build --push`, and gives its output. The host's network has the tests' servers. */
export async function build(builder, outdir, flags = [], env = {}) {
  const args = ['build', outdir, '--push', '--builder', builder, '--network', 'host', ...flags];
  const { status, stdout, stderr } = await cli(args, { env: { ...process.env, ...env } });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** What a command prints in an image. */
export async function runIn(builder, reference, ...command) {
  if (builder !== 'buildah') return run(builder, ['run', '--rm', '--network', 'host', reference, ...command]);
  const container = (await run(builder, ['from', reference])).trim();
  return run(builder, ['run', '--network', 'host', container, ...command]).finally(() =>
    run(builder, ['rm', container]),
  );
}
