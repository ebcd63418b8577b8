// Builds what synth wrote, and asks registries. This is the only code that runs an image builder.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { BUILD_ORDER, contextsIn } from './context';

/** The programs that can build an image, in the order in which they are tried. */
export const BUILDERS = ['docker', 'podman', 'buildah'] as const;

/** How images are built. */
export interface BuildOptions {
  /**
   * The program to build with.
   * @default the first of docker, podman and buildah that works
   */
  readonly builder?: (typeof BUILDERS)[number];
  /**
   * The network of the build's steps.
   * @default docker's own, and `host` for podman and buildah
   */
  readonly network?: string;
  /**
   * The platform of the cluster's nodes, as `linux/amd64`.
   * @default this machine's
   */
  readonly platform?: string;
}

interface Result {
  readonly ok: boolean;
  /** The end of what it printed. */
  readonly output: string;
}

function run(program: string, args: readonly string[], show?: (text: string) => void): Promise<Result> {
  return new Promise((resolve) => {
    let output = '';
    const child = spawn(program, args, { env: process.env, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-20_000);
        show?.(text);
      });
    }
    child.on('error', ({ message }) => resolve({ ok: false, output: message }));
    child.on('close', (code) => resolve({ ok: code === 0, output }));
  });
}

const lastLines = ({ output }: Result, count: number) => output.trim().split('\n').slice(-count).join('\n');

async function workingBuilder(candidates: readonly string[]): Promise<string> {
  const reasons: string[] = [];
  for (const candidate of candidates) {
    const result = await run(candidate, ['info']);
    if (result.ok) return candidate;
    reasons.push(`  ${candidate}: ${lastLines(result, 1)}`);
  }
  throw new Error(`No image builder works here. Install or start one of these:\n${reasons.join('\n')}`);
}

/** Asks through the builder, which has the user's logins and registry settings. */
async function askRegistry(builder: string, reference: string): Promise<Result> {
  if (builder === 'docker') return run(builder, ['manifest', 'inspect', reference]);
  // Their `inspect` looks at local images first, and fails on any that is no list. Adding to a list asks the registry.
  const list = `spark-constructs-probe-${randomUUID()}`;
  await run(builder, ['manifest', 'create', list]);
  const result = await run(builder, ['manifest', 'add', list, `docker://${reference}`]);
  await run(builder, ['manifest', 'rm', list]);
  return result;
}

/** A function that says whether the registry has an image, and throws where that cannot be told. */
export function registryProbe({ builder: wanted }: BuildOptions): (reference: string) => Promise<boolean> {
  let builder: Promise<string> | undefined;
  return async (reference) => {
    builder ??= workingBuilder(wanted ? [wanted] : BUILDERS);
    const result = await askRegistry(await builder, reference);
    if (result.ok || /(manifest|name) unknown|no such manifest|not found/i.test(result.output)) return result.ok;
    throw new Error(lastLines(result, 1));
  };
}

/** Builds each image under `<outdir>/images` that its registry does not have. */
export async function buildImages(
  outdir: string,
  options: BuildOptions & { readonly push?: boolean },
  show: (text: string) => void,
): Promise<void> {
  const images = contextsIn(outdir);
  if (!images) {
    const list = join(outdir, 'images', BUILD_ORDER);
    throw new Error(`${list} is not there. Synthesize a chart with a SparkImage first, or name its output folder.`);
  }
  const builder = await workingBuilder(options.builder ? [options.builder] : BUILDERS);
  const network = options.network ?? (builder === 'docker' ? undefined : 'host');
  const flags = [
    ...(builder === 'docker' ? [] : ['--layers']),
    ...(network ? ['--network', network] : []),
    ...(options.platform ? ['--platform', options.platform] : []),
  ];

  for (const [index, { folder, reference }] of images.entries()) {
    const step = `[${index + 1}/${images.length}] ${reference}`;
    const must = async (verb: string, ...args: string[]) => {
      show(`${step}: ${builder} ${verb}\n`);
      const result = await run(builder, [verb, ...args], show);
      if (!result.ok) throw new Error(`${builder} could not ${verb} ${reference}:\n${lastLines(result, 15)}`);
    };
    if ((await askRegistry(builder, reference)).ok) {
      show(`${step}: already in the registry\n`);
      continue;
    }
    await must('build', ...flags, '--tag', reference, folder);
    if (options.push) await must('push', reference);
  }
}
