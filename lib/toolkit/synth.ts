// Runs a project's cdk8s program or reads its spark.yaml, and replaces its output folder as a whole or not at all.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { readDocuments } from '../manifests/documents';
import { DRAFT, PACKAGE_ROOT, PULUMI_OBJECTS, textIn } from '../model';

/** What is said where a command meets a Pulumi project. */
export const USE_PULUMI = 'This is a Pulumi project. Run `pulumi preview` to synthesize, and `pulumi up` to deploy.';

const WRITTEN_BY_SYNTH = /\.k8s\.yaml$|^(images|on-demand|construct-metadata\.json|\.DS_Store)$/;

/** `app` is a command line, or a program with its arguments. */
function settingsOfProject(): { app: string | string[]; outdir: string } {
  const outdir = process.env.CDK8S_OUTDIR ?? 'dist';
  if (!existsSync('cdk8s.yaml')) {
    if (existsSync('Pulumi.yaml')) throw new Error(USE_PULUMI);
    if (!existsSync('spark.yaml'))
      throw new Error('This folder has no spark.yaml and no cdk8s.yaml. Run this in your project.');
    return { app: [process.execPath, join(PACKAGE_ROOT, 'build/include/main.js')], outdir };
  }
  const { documents, error } = readDocuments(readFileSync('cdk8s.yaml'));
  if (error) throw new Error(`cdk8s.yaml:${error.line ?? 1}: cannot be read: ${error.message}.`);
  const { app, output } = documents[0]?.object ?? {};
  if (typeof app !== 'string') throw new Error('cdk8s.yaml has no app. Add one, such as "app: npx tsx main.ts".');
  return { app, outdir: textIn(output) ?? outdir };
}

function replace(target: string, draft: string): void {
  const written = readdirSync(draft);
  if (written.length === 0) throw new Error('The program wrote nothing. Call app.synth(), and give the App no outdir.');
  const old = existsSync(target) ? readdirSync(target) : undefined;
  const foreign = old?.find((name) => !WRITTEN_BY_SYNTH.test(name) && !written.includes(name));
  if (foreign)
    throw new Error(`${target} has ${foreign}, which synth did not write. Move it, or set output in cdk8s.yaml.`);
  if (old) renameSync(target, `${draft}-old`);
  renameSync(draft, target);
  rmSync(`${draft}-old`, { recursive: true, force: true });
}

/** Synthesizes the project in the working directory, and returns its output folder. The program prints its own findings. */
export function synthesize(): string {
  const { app, outdir } = settingsOfProject();
  const target = resolve(outdir);
  mkdirSync(dirname(target), { recursive: true });
  const draft = mkdtempSync(target + DRAFT);
  // Ctrl-C ends the program, and this process lives on to remove the draft.
  const stayAlive = () => undefined;
  process.on('SIGINT', stayAlive);
  try {
    const env = {
      ...process.env,
      CDK8S_OUTDIR: draft,
      PATH: resolve('node_modules/.bin') + delimiter + process.env.PATH,
    };
    const [program = '', ...args] = [app].flat();
    const { status } = spawnSync(program, args, { shell: typeof app === 'string', env, stdio: 'inherit' });
    if (status !== 0) throw new Error(`Synth failed, so ${outdir} is unchanged.`);
    replace(target, draft);
    return outdir;
  } finally {
    rmSync(draft, { recursive: true, force: true });
    process.off('SIGINT', stayAlive);
  }
}

/** The output folder, brought up to date with the working tree. In a Pulumi project, a preview writes that. */
export function currentOutput(outdir: string): string {
  if (existsSync('cdk8s.yaml') || !existsSync('Pulumi.yaml')) return synthesize();
  const stamps = () =>
    (existsSync(outdir) ? readdirSync(outdir) : [])
      .filter((name) => name.endsWith(PULUMI_OBJECTS))
      .map((name) => statSync(join(outdir, name)).mtimeMs);
  const before = stamps();
  const { status, error, stdout } = spawnSync('pulumi', ['preview', '--non-interactive'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) throw new Error(`${stdout ?? ''}\`pulumi preview\` failed${error ? `: ${error.message}` : ''}.`);
  if (stamps().every((stamp) => before.includes(stamp)))
    throw new Error(`\`pulumi preview\` wrote nothing to ${outdir}. Set outdir: '${outdir}' on the SparkStack.`);
  return outdir;
}
