import { SparkStack } from 'spark-constructs/pulumi';
import { define, namespace } from './chart';

// A preview writes to dist what `spark-constructs build` and `spark-constructs plan` read.
export const { images, jobs, urls } = new SparkStack('lake', { namespace, define, outdir: 'dist', buildImages: true });
