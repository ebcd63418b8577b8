// The only code that runs an image builder.
import { spawn } from 'node:child_process';

/** The programs that can build an image, in the order in which they are tried. */
export const BUILDERS = ['docker', 'podman', 'buildah'] as const;

/** Those that can also run one. */
export const ENGINES = BUILDERS.slice(0, 2);

/** How a builder's command ended. */
export interface Result {
  readonly ok: boolean;
  readonly stdout: string;
  /** The end of all that it printed. */
  readonly output: string;
}

// Docker takes build secrets only with BuildKit, and can put an image in a list only if that has no attestation.
const FOR_DOCKER = { DOCKER_BUILDKIT: '1', BUILDX_NO_DEFAULT_ATTESTATIONS: '1' };

/** A command that prints nothing while it runs, such as a question to a registry, may take this long. */
const SILENT_SECONDS = 60;

/** Runs one of a builder's commands. With `show`, its output goes there, `stdout` stays empty, and it may take any time. */
export function run(builder: string, args: readonly string[], show?: (text: string) => void): Promise<Result> {
  return new Promise((resolve) => {
    let stdout = '';
    let output = '';
    const child = spawn(builder, args, { env: { ...FOR_DOCKER, ...process.env }, stdio: ['ignore', 'pipe', 'pipe'] });
    const giveUp = () => {
      child.kill('SIGKILL');
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      resolve({ ok: false, stdout, output: `${builder} did not answer in ${SILENT_SECONDS} seconds.` });
    };
    const timer = show ? undefined : setTimeout(giveUp, SILENT_SECONDS * 1000);
    child.on('close', () => clearTimeout(timer));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-20_000);
        if (show) show(text);
        else if (stream === child.stdout) stdout += text;
      });
    }
    child.on('error', ({ message }) => resolve({ ok: false, stdout, output: message }));
    child.on('close', (code) => resolve({ ok: code === 0, stdout, output }));
  });
}

/** The end of a command's output. */
export function lastLines({ output }: Result, count: number): string {
  return output.trim().split('\n').slice(-count).join('\n');
}

/** The builder that is wanted, or else the first that works. It throws if none does. */
export async function workingBuilder(wanted?: string, among: readonly string[] = BUILDERS): Promise<string> {
  const reasons: string[] = [];
  for (const candidate of wanted ? [wanted] : among) {
    const result = await run(candidate, ['info']);
    if (result.ok) return candidate;
    reasons.push(`  ${candidate}: ${lastLines(result, 1)}`);
  }
  throw new Error(`No image builder works here. Install or start one of these:\n${reasons.join('\n')}`);
}
