// Builds what synth wrote. This is the only code that runs a host tool.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_ORDER } from './context';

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
async function registryHas(builder: string, reference: string): Promise<boolean> {
  if (builder === 'docker') return (await run(builder, ['manifest', 'inspect', reference])).ok;
  // Their `inspect` looks at local images first, and fails on any that is no list. Adding to a list asks the registry.
  const list = `spark-constructs-probe-${randomUUID()}`;
  await run(builder, ['manifest', 'create', list]);
  const { ok } = await run(builder, ['manifest', 'add', list, `docker://${reference}`]);
  await run(builder, ['manifest', 'rm', list]);
  return ok;
}

/** Builds each image under `<outdir>/images` that its registry does not have. */
export async function buildImages(
  outdir: string,
  options: BuildOptions & { readonly push?: boolean },
  show: (text: string) => void,
): Promise<void> {
  const list = join(outdir, 'images', BUILD_ORDER);
  if (!existsSync(list)) {
    throw new Error(`${list} is not there. Synthesize a chart with a SparkImage first, or name its output folder.`);
  }
  const images = readFileSync(list, 'utf8').split(/\r?\n/).filter(Boolean);
  const builder = await workingBuilder(options.builder ? [options.builder] : BUILDERS);
  const network = options.network ?? (builder === 'docker' ? undefined : 'host');
  const flags = [
    ...(builder === 'docker' ? [] : ['--layers']),
    ...(network ? ['--network', network] : []),
    ...(options.platform ? ['--platform', options.platform] : []),
  ];

  for (const [index, line] of images.entries()) {
    const [folder = '', reference = ''] = line.split(' ');
    const step = `[${index + 1}/${images.length}] ${reference}`;
    const must = async (verb: string, ...args: string[]) => {
      show(`${step}: ${builder} ${verb}\n`);
      const result = await run(builder, [verb, ...args], show);
      if (!result.ok) throw new Error(`${builder} could not ${verb} ${reference}:\n${lastLines(result, 15)}`);
    };
    if (await registryHas(builder, reference)) {
      show(`${step}: already in the registry\n`);
      continue;
    }
    await must('build', ...flags, '--tag', reference, join(outdir, 'images', folder));
    if (options.push) await must('push', reference);
  }
}
