// The arguments and options that several commands have.
import { Argument, type Command, Option } from 'commander';
import { nearestId, RULES } from '../checks/catalogue';
import { BUILDERS, ENGINES } from '../image/builder';

/** Where synth writes, unless it is told. */
export const OUTDIR = process.env.CDK8S_OUTDIR ?? 'dist';

/** The folder that synth wrote. */
export const outdirArgument = () => new Argument('[outdir]', 'the folder that synth wrote').default(OUTDIR);

/** `--builder`. */
export const builderOption = (purpose: string) =>
  new Option('--builder <name>', `${purpose}; by default the first that works`).choices(BUILDERS);

/** `--chart`. */
export const chartOption = () => new Option('--chart <id>', 'only this chart, such as one environment');

/** What `withCluster` adds. */
export interface ClusterFlags {
  readonly namespace?: string;
  readonly context?: string;
}

/** Adds `--namespace`, with its meaning, and `--context`. */
export function withCluster(command: Command, namespace: string): Command {
  return command
    .option('-n, --namespace <name>', namespace)
    .option('--context <name>', "another of kubectl's contexts");
}

/** What `withReport` adds. */
export interface ReportFlags<Format> {
  readonly format: Format;
  readonly acknowledge?: readonly string[];
}

function moreIds(list: string, earlier: readonly string[] = []): string[] {
  const ids = list.split(',');
  const unknown = ids.find((id) => !RULES.has(id));
  if (unknown !== undefined)
    throw new Error(`No check has the id "${unknown}". The nearest is "${nearestId(unknown)}".`);
  return [...earlier, ...ids];
}

/** `--acknowledge`. */
export const acknowledgeOption = () =>
  new Option('--acknowledge <ids>', 'accepts the findings with these ids, separated by commas').argParser(moreIds);

/** Adds `--acknowledge`, `--format` and `--json`. */
export function withReport(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(acknowledgeOption())
    .addOption(new Option('--format <name>', 'the form of the report').choices(formats).default('text'))
    .addOption(new Option('--json', 'short for --format json').implies({ format: 'json' }));
}

/** What `withLocal` adds. */
export interface LocalFlags {
  readonly local?: boolean;
  readonly builder?: string;
  readonly network?: string;
}

/** Adds `--local`, and the options that go with it. */
export function withLocal(command: Command): Command {
  const local = new Option('--local', "runs the working tree's image on this machine, with a folder for its stores");
  const builder = new Option('--builder <name>', 'with --local, the container engine; by default the first that works');
  return command
    .addOption(local.conflicts(['dev', 'context']))
    .addOption(builder.choices(ENGINES))
    .option(
      '--network <name>',
      "with --local, the network of the build's steps and of the container, which else has none",
    );
}

/** The words after "--", or undefined if there is none. `operands` are those that commander found after the name. */
export function afterDashes(operands: readonly string[], command: Command): string[] | undefined {
  const dashes = process.argv.indexOf('--');
  const given = dashes < 0 ? undefined : process.argv.slice(dashes + 1);
  if (operands.length !== (given?.length ?? 0)) command.error('error: name one job, and put its arguments after "--"');
  return given;
}
