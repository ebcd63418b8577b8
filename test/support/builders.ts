// The real image builders.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contextsIn } from '../../lib/image/context';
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

/** What hadolint says of each Dockerfile. It cannot parse a registry with a port and no dot, as the tests' may be. */
export function hadolint(outdir) {
  const texts = contextsIn(outdir).map(({ folder }) => readFileSync(join(folder, 'Dockerfile'), 'utf8'));
  const lint = (text) => run('hadolint', ['-'], { input: text.replaceAll(setting('REGISTRY'), 'example.com') });
  return Promise.all(texts.map(lint));
}

/** What a command prints in an image. */
export async function runIn(builder, reference, ...command) {
  // podman would ask for higher limits than a small machine gives.
  const limits = builder === 'podman' ? ['--ulimit', 'nofile=1024:1024', '--ulimit', 'nproc=1024:1024'] : [];
  if (builder !== 'buildah')
    return run(builder, ['run', '--rm', '--network', 'host', ...limits, reference, ...command]);
  const container = (await run(builder, ['from', reference])).trim();
  return run(builder, ['run', '--network', 'host', container, ...command]).finally(() =>
    run(builder, ['rm', container]),
  );
}
