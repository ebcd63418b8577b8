import type { Command } from 'commander';
import type { BuildOptions } from '../../image/props';
import { Kubectl } from '../../toolkit/kubectl';
import { pathOf, planOutput, type PlanResult } from '../../toolkit/plan/plan';
import {
  builderOption,
  type ClusterFlags,
  outdirArgument,
  type ReportFlags,
  withCluster,
  withReport,
} from '../options';
import { count } from '../../model';
import { exitCodeOf, showFindings, styled, tally } from '../terminal';

interface Flags extends ClusterFlags, ReportFlags<'text' | 'json'>, Pick<BuildOptions, 'builder'> {
  readonly against?: string;
}

function asText({ changes, findings, unknown }: Omit<PlanResult, 'isWhole'>): string {
  const lines = changes.flatMap((change) => [
    `${pathOf(change)} ${styled('bold', change.effect)}`,
    ...change.causes.map((cause) => `  ${cause}`),
  ]);
  const parts = [lines.join('\n'), showFindings(findings), unknown.map((line) => `unknown: ${line}`).join('\n')];
  return [...parts.filter(Boolean), `${count(changes.length, 'change')}: ${tally(findings)}`].join('\n\n');
}

async function plan(outdir: string, { context, format, acknowledge = [], ...flags }: Flags): Promise<void> {
  const { isWhole, ...result } = await planOutput(outdir, {
    ...flags,
    acknowledged: acknowledge,
    kubectl: new Kubectl(context),
  });
  const changes = result.changes.map(({ workload, newRunId, ...shown }) => shown);
  console.log(format === 'json' ? JSON.stringify({ ...result, changes }, undefined, 2) : asText(result));
  process.exitCode = isWhole ? exitCodeOf(result.findings) : 2;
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
    .addOption(builderOption('the image builder through which registries are asked'));
  withReport(withCluster(command, 'the namespace of objects that name none'), ['text', 'json']).action(plan);
}
