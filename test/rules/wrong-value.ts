import { conf, hadoop, on, written, writtenConf } from '../support/cases';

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

export const errors = [
  conf({ 'spark.storage.decommission.fallbackStorage.path': 's3a://lake/spill' }),
  conf({ 'spark.sql.shuffle.partitions': 0 }),
  conf({ 'spark.memory.fraction': 1.2 }),
  conf({ 'spark.memory.storageFraction': 1 }),
  conf({ 'spark.eventLog.rolling.maxFileSize': '1m' }),
  conf({ 'spark.shuffle.file.buffer': '2g' }),
  conf({ 'spark.kubernetes.allocation.batch.delay': '100ms' }),
  conf({ 'spark.sql.avro.deflate.level': 0 }),
  conf({ 'spark.blockManager.port': 80 }),
  conf({ 'spark.kubernetes.executor.secretKeyRef.KEY': 'hunter2' }),
  conf({ 'spark.kubernetes.executor.podNamePrefix': 'My_Job' }),
  written({ imagePullPolicy: 'always' }),
  written({ pythonVersion: '2' }),
  written({ deps: { packages: ['org.postgresql:postgresql'] } }),
];

export const nearCases = [
  conf({
    'spark.storage.decommission.fallbackStorage.path': 's3a://lake/spill/',
    'spark.sql.shuffle.partitions': 1,
    'spark.memory.storageFraction': 0,
    'spark.eventLog.rolling.maxFileSize': '2m',
    'spark.shuffle.file.buffer': '64m',
    'spark.kubernetes.allocation.batch.delay': '1s',
    'spark.sql.avro.deflate.level': -1,
    'spark.blockManager.port': 0,
    'spark.scheduler.mode': 'fair',
  }),
  on('4.3.0', { sparkConf: { 'spark.task.cpus': 1 } }),
  writtenConf(
    { 'spark.kubernetes.executor.podNamePrefix': 'my-job' },
    { imagePullPolicy: 'Always', pythonVersion: '3' },
  ),
  conf({
    'spark.executor.memory': '4GB',
    'spark.sql.adaptive.enabled': 'True',
    'spark.sql.autoBroadcastJoinThreshold': -1,
    'spark.network.timeout': 300,
    'spark.memory.fraction': '.8',
  }),
  hadoop({ 'fs.s3a.connection.timeout': '60s' }),
];
