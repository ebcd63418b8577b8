// Each command's arguments and help. What it does is in a file or folder of its name.
import { parseArgs } from 'node:util';
import { nearestId, RULES } from '../checks/catalogue';
import { buildImages } from '../image/build';
import { BUILDERS } from '../image/builder';
import { checkFiles, explainFiles } from './check/check';
import { FORMATS } from './check/formats';
import { initProject } from './init/init';
import { Kubectl } from './kubectl';
import { planOutput } from './plan/plan';
import { runJob } from './run/run';

/** Arguments that are wrong, so that the command's help is due. */
export class Misuse extends Error {}

interface Command {
  readonly summary: string;
  readonly usage: string;
  readonly details: string;
  /** Returns the exit code. What it throws is printed, with the exit code 2. */
  run(args: string[]): Promise<number>;
}

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const REPORTING = { format: text, json: flag, acknowledge: { type: 'string', multiple: true } } as const;
const REACHING = { namespace: { type: 'string', short: 'n' }, context: text } as const;

function filesIn(positionals: string[]): string[] {
  if (positionals.length === 0) throw new Misuse('Name a file or folder, or - for standard input.');
  return positionals;
}

function outdirIn(positionals: string[]): string {
  if (positionals.length > 1) throw new Misuse('Name one output folder.');
  return positionals[0] ?? process.env.CDK8S_OUTDIR ?? 'dist';
}

function choice<T extends string>(name: string, value: string | undefined, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new Misuse(`--${name} must be one of ${choices.join(', ')}, and not "${value}".`);
}

function reporting<Format extends string>(
  values: { format?: string; json?: boolean; acknowledge?: string[] },
  formats: readonly Format[],
) {
  const acknowledged = values.acknowledge?.flatMap((ids) => ids.split(',')) ?? [];
  for (const id of acknowledged) {
    if (!RULES.has(id)) throw new Error(`No check has the id "${id}". The nearest is "${nearestId(id)}".`);
  }
  const named = choice('format', values.format, formats);
  return { format: values.json ? ('json' as const) : (named ?? ('text' as const)), acknowledged };
}

const init: Command = {
  summary: 'Writes a small project that synthesizes at once.',
  usage: 'FOLDER [--pulumi]',
  details: `It has a chart, a PySpark job and a test, for cdk8s or for Pulumi. No file is overwritten.`,
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: { pulumi: flag }, allowPositionals: true });
    if (!positionals[0] || positionals.length > 1) throw new Misuse('Name one folder.');
    console.log(initProject(positionals[0], values.pulumi ? 'pulumi' : 'cdk8s'));
    return 0;
  },
};

const build: Command = {
  summary: 'Builds the images that synth wrote, except those that their registry has.',
  usage: '[OUTDIR] [OPTIONS]',
  details: `OUTDIR is dist unless named.

  --push                pushes each image
  --rebuild             builds them all again, on newly pulled bases and with no cached layer
  --builder NAME        ${BUILDERS.join(', ')}, and else the first of them that works
  --network NAME        the network of the build's steps
  --platform OS/ARCH    that of images with no platform prop`,
  async run(args) {
    const options = { push: flag, rebuild: flag, builder: text, network: text, platform: text };
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [outdir, builder] = [outdirIn(positionals), choice('builder', values.builder, BUILDERS)];
    try {
      await buildImages(outdir, { ...values, builder }, (line) => process.stdout.write(line));
      return 0;
    } catch (error) {
      console.error((error as Error).message);
      return 1;
    }
  },
};

const plan: Command = {
  summary: 'Says what applying would do to each job and server, and changes nothing.',
  usage: '[OUTDIR] [OPTIONS]',
  details: `It asks your kubectl's cluster, and checks that this has all that the jobs need. OUTDIR is dist unless named.
It exits with 0 (no errors), 1 (errors) or 2 (could not ask).

  --against OLD_OUTDIR    compares with an older output, and asks no cluster
  --acknowledge ID,...    accepts these findings, as job-runs-again
  --format text|json      --json is short for the second
  --namespace NAME, -n    that of objects which name none
  --context NAME          another of kubectl's contexts
  --builder NAME          the image builder through which registries are asked`,
  run(args) {
    const options = { ...REPORTING, ...REACHING, against: text, builder: text };
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const { against, namespace, context } = values;
    const builder = choice('builder', values.builder, BUILDERS);
    const { format, acknowledged } = reporting(values, ['text', 'json']);
    return planOutput(outdirIn(positionals), {
      json: format === 'json',
      acknowledged,
      against,
      namespace,
      builder,
      kubectl: new Kubectl(context),
    });
  },
};

const run: Command = {
  summary: 'Starts one run of a job that is on demand or has a schedule, and follows it.',
  usage: 'NAME [OPTIONS] [-- ARGUMENTS]',
  details: `ARGUMENTS replace the job's own. The driver's log goes to standard output, and all else to standard error.
It exits as the job did, or with 2 if it could not start or follow it.

  --no-wait                  prints the run's name, and returns at once
  --give-up-after SECONDS    how long a driver may be stuck before its run is deleted (600)
  --namespace NAME, -n       the job's, and else that of kubectl's context
  --context NAME             another of kubectl's contexts`,
  run(args) {
    const end = args.includes('--') ? args.indexOf('--') : undefined;
    const options = { ...REACHING, 'no-wait': flag, 'give-up-after': { type: 'string', default: '600' } } as const;
    const { values, positionals } = parseArgs({ args: args.slice(0, end), options, allowPositionals: true });
    if (!positionals[0] || positionals.length > 1) throw new Misuse('Name one job, and put its arguments after "--".');
    if (!/^\d+$/.test(values['give-up-after'])) throw new Misuse('--give-up-after must be a number of seconds.');
    return runJob(positionals[0], {
      kubectl: new Kubectl(values.context),
      namespace: values.namespace,
      arguments: end === undefined ? undefined : args.slice(end + 1),
      wait: !values['no-wait'],
      patience: Number(values['give-up-after']),
    });
  },
};

const check: Command = {
  summary: 'Checks Kubeflow and Apache Spark jobs in files, folders, or standard input (-).',
  usage: 'FILE... [OPTIONS]',
  details: `It exits with 0 (no errors), 1 (errors) or 2 (could not read).

  --acknowledge ID,...    accepts these findings
  --format NAME           ${Object.keys(FORMATS).join(', ')}. --json is short for the second
  --only-jobs             passes over files that name no SparkApplication, and lets a template pass`,
  run(args) {
    const options = { ...REPORTING, 'only-jobs': flag };
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const formats = Object.keys(FORMATS) as (keyof typeof FORMATS)[];
    return checkFiles(filesIn(positionals), { ...reporting(values, formats), onlyJobs: values['only-jobs'] === true });
  },
};

const explain: Command = {
  summary: "Prints each job's conf, and what its pods request.",
  usage: 'FILE...',
  details: 'It reads what `check` reads.',
  run: (args) => explainFiles(filesIn(parseArgs({ args, allowPositionals: true }).positionals)),
};

/** By name, in the order in which they are used. */
export const COMMANDS: Readonly<Record<string, Command>> = { init, build, plan, run, check, explain };
