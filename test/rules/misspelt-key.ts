import { conf, hadoop, writtenConf } from '../support/cases';

export const mistakes = [
  ...[
    'spark.exectuor.memory',
    'spark.sql.shuffle.partition',
    'spark.executor.memoryoverhead',
    'spark.dynamicAllocation.max.executors',
    'spark.kubernetes.executor.memory',
    'spark.executor.request.cores',
    'spark.kubernetes.driver.labels.team',
    'spark.hadop.fs.s3a.endpoint',
    'sparks.executor.cores',
  ].map((key) => conf({ [key]: '1' })),
  ...[
    'fs.s3a.committer.tmp.path',
    'fs.s3a.path.style.acess',
    'fs.s3a.bucket.lake.endpiont',
    'fs.s3a.region',
    'fs.s3a.pathStyleAccess',
  ].map((key) => hadoop({ [key]: '1' })),
];

export const errors = [
  ...[
    'spark.driverEnv.X',
    'spark.driver.env.X',
    'spark.kubernetes.executorEnv.X',
    'spark.executor.env.X',
    'spark.container.image.pullPolicy',
  ].map((key) => conf({ [key]: 'Always' })),
];

export const warnings = [writtenConf({ 'spark.sql.shuffle.partition': '8', 'spark.sql.shuffle.partitions': '8' })];

export const nearCases = [
  conf(
    Object.fromEntries(
      [
        'spark.myapp.name',
        'spark.acme.enabled',
        'spark.rapids.sql.enabled',
        'spark.sql.catalog.lake.type',
        'spark.databricks.delta.schema.autoMerge.enabled',
        'spark.comet.enabled',
        'spark.kubernetes.executor.label.team',
        'spark.executorEnv.MODE',
        'spark.sql.iceberg.vectorization.enabled',
        'spark.celeborn.master.endpoints',
        'spark.openlineage.namespace',
        'spark.app.owner',
        'spark.app.mode',
        'spark.nlp.enabled',
      ].map((key) => [key, 'x']),
    ),
  ),
  hadoop({
    'fs.s3a.bucket.my.lake.connection.maximum': 200,
    'fs.acme.signer': 'x',
    'mapreduce.outputcommitter.factory.scheme.s3': 'x',
    'fs.s3.impl': 'org.apache.hadoop.fs.s3a.S3AFileSystem',
    'hive.exec.dynamic.partition': true,
    'fs.oss.endpoint': 'oss.example.com',
  }),
];
