// The third-party-s3 example under Pulumi. Its settings come from stack config.
import { Config } from '@pulumi/pulumi';
import { asString, SparkStack } from 'spark-constructs/pulumi';
import { define } from '../third-party-s3/chart';

const config = new Config();

const stack = new SparkStack('lake', {
  namespace: config.require('namespace'),
  buildImages: true,
  waitForJobs: true,
  define: (chart) =>
    define(chart, {
      registry: config.require('registry'),
      endpoint: config.require('endpoint'),
      region: config.require('region'),
      bucket: config.require('bucket'),
      accessKeyId: asString(config.requireSecret('accessKeyId')),
      secretAccessKey: asString(config.requireSecret('secretAccessKey')),
      sparkMirror: config.get('sparkMirror'),
    }),
});

export const { images, jobs, urls } = stack;
