import { written } from '../support/cases';

export const warnings = [
  written({ arguments: ['a', null] }),
  written({ sparkConf: { 'spark.hadoop.fs.s3a.endpoint': null } }),
];

export const nearCases = [written({ arguments: ['a', ''], hadoopConf: null })];
