import type { Command } from 'commander';
import type { BuildOptions } from '../../image/props';
import { Kubectl } from '../../toolkit/kubectl';
import { planOutput } from '../../toolkit/plan/plan';
import {
  builderOption,
  chartOption,
  type ClusterFlags,
  outdirArgument,
  type ReportFlags,
  withCluster,
  withReport,
} from '../options';
import { planText } from '../reports/plan';
import { exitCodeOf } from '../terminal';

interface Flags extends ClusterFlags, ReportFlags<'text' | 'json'>, Pick<BuildOptions, 'builder'> {
  readonly against?: string;
  readonly chart?: string;
}

async function plan(outdir: string, { context, format, acknowledge = [], ...flags }: Flags): Promise<void> {
  const result = await planOutput(outdir, { ...flags, acknowledged: acknowledge, kubectl: new Kubectl(context) });
  const { findings, unknown, isWhole } = result;
  const changes = result.changes.map(({ name, namespace, effect, causes }) => ({ name, namespace, effect, causes }));
  console.log(format === 'json' ? JSON.stringify({ changes, findings, unknown }, undefined, 2) : planText(result));
  process.exitCode = isWhole ? exitCodeOf(findings) : 2;
}

/** `spark-constructs plan`. */
export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .summary('Says what applying would do to each job and server, and changes nothing.')
    .description(
      "Asks your kubectl's cluster what applying would do, and checks that it has all that the jobs need. It exits with 0 (no errors), 1 (errors) or 2 (could not ask).",
    )
    .addArgument(outdirArgument())
    .option('--against <old-outdir>', 'compares with an older output, and asks no cluster')
    .addOption(chartOption())
    .addOption(builderOption('the image builder through which registries are asked'));
  withReport(withCluster(command, 'the namespace of objects that name none'), ['text', 'json']).action(plan);
}
