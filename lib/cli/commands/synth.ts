import type { Command } from 'commander';
import { synthesize } from '../../toolkit/synth';

/** `spark-constructs synth`. */
export function addSynth(program: Command): void {
  program
    .command('synth')
    .summary("Synthesizes this folder's spark.yaml or cdk8s program, and replaces its output folder.")
    .description(
      'Runs the app in cdk8s.yaml, or else reads spark.yaml. The output folder is replaced as a whole, and only if the program succeeds.',
    )
    .action(() => console.log(`Wrote ${synthesize()}.`));
}
