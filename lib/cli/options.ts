// The arguments and options that several commands have.
import { Argument, type Command, Option } from 'commander';
import { nearestId, RULES } from '../checks/catalogue';
import { BUILDERS } from '../image/builder';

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
