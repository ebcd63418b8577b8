// Written against 9e4b39d. This file never changes.
import type { ComponentResourceOptions } from '@pulumi/pulumi';
import { SparkStack } from 'spark-constructs/pulumi';
import { define } from './program';

export const stack = (options: ComponentResourceOptions) =>
  new SparkStack('lake', { namespace: 'spark', define }, options);
