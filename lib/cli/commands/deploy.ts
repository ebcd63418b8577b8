import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import type { BuildOptions } from '../../image/props';
import { deploy, prepareDeployment } from '../../toolkit/deploy/deploy';
import type { Pruning } from '../../toolkit/deploy/pruning';
import { Kubectl } from '../../toolkit/kubectl';
import type { Leftover } from '../../toolkit/plan/leftovers';
import { synthesize } from '../../toolkit/synth';
import {
  acknowledgeOption,
  builderOption,
  chartOption,
  type ClusterFlags,
  type ReportFlags,
  withCluster,
} from '../options';
import { planText } from '../reports/plan';
import { exitCodeOf } from '../terminal';

interface Flags extends ClusterFlags, Pick<ReportFlags<never>, 'acknowledge'>, BuildOptions {
  readonly yes?: boolean;
  readonly chart?: string;
}

function pruningText({ before, after, kept }: Pruning): string[] {
  const section = (title: string, leftovers: readonly Leftover[]) =>
    leftovers.length > 0
      ? [title, ...leftovers.map((one) => `${one.namespace}/${one.resource}/${one.name}`)].join('\n  ')
      : [];
  return [
    section('No longer in the code, and to be deleted:', [...before, ...after]),
    section('No longer in the code, but kept while a run may be in progress:', kept),
  ].flat();
}

async function isConfirmed(context: string): Promise<boolean> {
  if (!process.stdin.isTTY) throw new Error('Nothing was applied, since there is no terminal to ask on. Pass --yes.');
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`Deploy to ${context}? [y/N] `).finally(() => terminal.close());
  return /^y(es)?$/i.test(answer.trim());
}

async function deployOutput(given: string | undefined, { context, acknowledge = [], yes, ...flags }: Flags) {
  const kubectl = new Kubectl(context);
  const options = { ...flags, kubectl, acknowledged: acknowledge };
  const deployment = await prepareDeployment(given ?? synthesize(), options, (text) => process.stderr.write(text));
  const { plan, pruning } = deployment;
  console.log([...pruningText(pruning), planText(plan)].join('\n\n'));

  if (!plan.isWhole) throw new Error('Nothing was applied, since you may not read every job that this would change.');
  if (exitCodeOf(plan.findings) !== 0) {
    console.error('Nothing was applied. Fix the errors, or accept one with --acknowledge ID.');
    process.exitCode = 1;
    return;
  }
  const target = context ?? (await kubectl.context());
  if (!yes && !(await isConfirmed(target))) throw new Error('Nothing was applied.');
  await deploy(deployment, (text) => console.error(text));
  console.log(`Deployed to ${target}.`);
}

/** `spark-constructs deploy`. */
export function addDeploy(program: Command): void {
  const command = program
    .command('deploy')
    .summary('Synthesizes, builds, pushes, shows the plan, asks, applies and prunes.')
    .description(
      'Makes the cluster match the code. It exits with 0, 1 (the plan has errors) or 2 (it did not apply, or did not finish). It is safe to run again.',
    )
    .argument('[outdir]', 'a folder that synth wrote; by default this project is synthesized first')
    .option('-y, --yes', 'applies without asking')
    .addOption(chartOption())
    .addOption(acknowledgeOption())
    .addOption(builderOption('the program to build with'))
    .option('--network <name>', "the network of the build's steps");
  withCluster(command, 'the namespace of objects that name none').action(deployOutput);
}
