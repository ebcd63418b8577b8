#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { BUILDERS, buildImages } from '../image/build';
import { checkFiles, explainFiles } from './check';

const USAGE = `Usage:
  spark-constructs build [OUTDIR] [--push] [--builder ${BUILDERS.join('|')}] [--network NAME] [--platform OS/ARCH]
      Builds the images that synth wrote to OUTDIR (dist), except those that their registry has.
  spark-constructs check FILE... [--format text|json] [--json] [--acknowledge ID,...]
      Checks Kubeflow and Apache Spark jobs in files, folders, or standard input (-).
      Exits with 0 (no errors), 1 (errors) or 2 (could not read).
  spark-constructs explain FILE...
      Prints each job's conf, and what its pods request.`;

const text = { type: 'string' } as const;

function filesIn(positionals: string[]): string[] {
  if (positionals.length === 0) throw new Error('Name a file or folder, or - for standard input.');
  return positionals;
}

function choice<T extends string>(flag: string, value: string | undefined, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new Error(`--${flag} must be one of ${choices.join(', ')}, and not "${value}".`);
}

/** Each command takes its arguments, throws if they are wrong, and returns the exit code. */
const commands: Readonly<Record<string, (args: string[]) => Promise<number>>> = {
  async build(args) {
    const options = { push: { type: 'boolean' }, builder: text, network: text, platform: text } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.length > 1) throw new Error('Name one output folder.');
    const builder = choice('builder', values.builder, BUILDERS);
    try {
      await buildImages(positionals[0] ?? process.env.CDK8S_OUTDIR ?? 'dist', { ...values, builder }, (line) =>
        process.stdout.write(line),
      );
      return 0;
    } catch (error) {
      console.error((error as Error).message);
      return 1;
    }
  },
  check(args) {
    const options = {
      format: text,
      json: { type: 'boolean' },
      acknowledge: { type: 'string', multiple: true },
    } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const json = choice('format', values.format, ['text', 'json']) === 'json' || values.json === true;
    return checkFiles(filesIn(positionals), {
      json,
      acknowledged: values.acknowledge?.flatMap((ids) => ids.split(',')) ?? [],
    });
  },
  explain: (args) => explainFiles(filesIn(parseArgs({ args, allowPositionals: true }).positionals)),
};

async function main([name = '', ...args]: string[]): Promise<number> {
  if ([name, ...args].some((word) => word === '--help' || word === '-h') || name === 'help') {
    console.log(USAGE);
    return 0;
  }
  try {
    const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
    if (!command) throw new Error(name ? `There is no command "${name}".` : 'Name a command.');
    return await command(args);
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return 2;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
