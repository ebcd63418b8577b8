import type { Command } from 'commander';
import { buildImages } from '../../image/build';
import { builderOption, outdirArgument } from '../options';

/** `spark-constructs build`. */
export function addBuild(program: Command): void {
  program
    .command('build')
    .description('Builds the images that synth wrote, except those that their registry has.')
    .addArgument(outdirArgument())
    .option('--push', 'pushes each image')
    .option('--rebuild', 'builds them all again, on newly pulled bases and with no cached layer')
    .addOption(builderOption('the program to build with'))
    .option('--network <name>', "the network of the build's steps")
    .option('--platform <os/arch>', 'the platform of images with no platform prop')
    .action((outdir: string, flags: Parameters<typeof buildImages>[1]) =>
      buildImages(outdir, flags, (text) => process.stdout.write(text)).catch(({ message }: Error) => {
        console.error(message);
        process.exitCode = 1;
      }),
    );
}
