import { conf, hadoop, on } from '../support/cases';

export const mistakes = [
  conf({ 'spark.executor.memory': '4Gi' }),
  conf({ 'spark.driver.memory': '1.5g' }),
  conf({ 'spark.sql.adaptive.enabled': 'yes' }),
  conf({ 'spark.executor.cores': '500m' }),
  conf({ 'spark.network.timeout': '2 minutes' }),
  conf({ 'spark.sql.ansi.enabled': '' }),
  hadoop({ 'fs.s3a.committer.name': 'magick' }),
  on('3.5.10', { hadoopConf: { 'fs.s3a.connection.timeout': '60s' } }),
];

export const nearCases = [
  conf({
    'spark.executor.memory': '4GB',
    'spark.sql.adaptive.enabled': 'True',
    'spark.sql.autoBroadcastJoinThreshold': -1,
    'spark.network.timeout': 300,
    'spark.memory.fraction': '.8',
  }),
  hadoop({ 'fs.s3a.connection.timeout': '60s' }),
];
