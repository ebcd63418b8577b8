import { Size } from 'cdk8s';
import { S3Storage } from '../../lib';
import { conf, hadoop, writtenConf } from '../support/cases';

export const mistakes = [
  conf({ 'spark.executor.memory': '2g' }, { executor: { memory: Size.gibibytes(4) } }),
  conf({ 'spark.hadoop.a': 1 }, { hadoopConf: { a: 2 } }),
  hadoop({ 'fs.s3a.endpoint.region': 'b' }, { storage: [new S3Storage({ region: 'a' })] }),
];

export const errors = [
  writtenConf({ 'spark.executor.memory': '8g' }, { executor: { memory: '2g' } }),
  writtenConf({ 'spark.hadoop.fs.a': '1' }, { hadoopConf: { 'fs.a': '2' } }),
  writtenConf({ 'spark.jars': 'local:///a.jar' }, { deps: { jars: ['local:///b.jar'] } }),
  writtenConf({ 'spark.kubernetes.container.image.pullPolicy': 'Never' }, { imagePullPolicy: 'Always' }),
  writtenConf(
    { 'spark.dynamicAllocation.maxExecutors': '9' },
    { dynamicAllocation: { enabled: true, maxExecutors: 5 } },
  ),
];

export const nearCases = [
  writtenConf(
    { 'spark.executor.memory': '2048m', 'spark.executor.cores': '2' },
    { executor: { memory: '2g', cores: 2 } },
  ),
  conf({ 'spark.executor.memory': '2g' }),
  conf({ 'spark.executor.cores': 2 }, { executor: { cores: 2 } }),
];
