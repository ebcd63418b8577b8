// Written against e1c7b01, with all that its Pulumi entry point exports. This file never changes.
import { type ComponentResourceOptions, output } from '@pulumi/pulumi';
import { Duration } from 'cdk8s';
import { asString, type BuildOptions, SparkStack, type SparkStackArgs } from 'spark-constructs/pulumi';
import { define } from './program';

const buildImages: BuildOptions = { builder: 'docker', network: 'host', platform: 'linux/amd64' };
const args: SparkStackArgs = {
  namespace: output('spark'),
  labels: { stack: asString(output('lake')) },
  define,
  buildImages,
  outdir: undefined,
  waitForJobs: Duration.hours(1),
};

/** Run it as a preview, which builds nothing. */
export function stack(options: ComponentResourceOptions) {
  const { images, jobs, urls } = new SparkStack('lake', args, options);
  return { images, jobs, urls };
}
