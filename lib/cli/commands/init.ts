import { type Command, Option } from 'commander';
import { initProject } from '../../toolkit/init/init';

/** `spark-constructs init`. */
export function addInit(program: Command): void {
  program
    .command('init')
    .summary('Writes a small project that synthesizes at once.')
    .description('Writes a chart, a PySpark job and a test of each. No file is overwritten.')
    .argument('<folder>', 'where to write them')
    .option('--pulumi', 'writes a Pulumi project, and not one for cdk8s')
    .addOption(new Option('--yaml', 'writes a spark.yaml, and no TypeScript').conflicts('pulumi'))
    .action((folder: string, flags: { pulumi?: boolean; yaml?: boolean }) => {
      const [kind = 'cdk8s'] = Object.keys(flags) as (keyof typeof flags)[];
      const { first, deploy } = initProject(folder, kind);
      console.log(`Wrote a project to ${folder}. To try its job with Docker or podman, run there:\n`);
      for (const step of first) console.log(`  ${step}`);
      console.log(
        `\nFor a cluster, put your registry, store, bucket and platform in ${flags.yaml ? 'spark.yaml' : 'chart.ts'}, and run:\n\n  ${deploy}`,
      );
    });
}
