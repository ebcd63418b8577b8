import { Size } from 'cdk8s';
import { S3Storage } from '../../lib';
import { conf, hadoop } from '../support/cases';

export const mistakes = [
  conf({ 'spark.executor.memory': '2g' }, { executor: { memory: Size.gibibytes(4) } }),
  conf({ 'spark.hadoop.a': 1 }, { hadoopConf: { a: 2 } }),
  hadoop({ 'fs.s3a.endpoint.region': 'b' }, { storage: [new S3Storage({ region: 'a' })] }),
];

export const nearCases = [
  conf({ 'spark.executor.memory': '2g' }),
  conf({ 'spark.executor.cores': 2 }, { executor: { cores: 2 } }),
];
