// Written against 9e4b39d, with what it stores and e1c7b01 does not. This file never changes.
import { type Chart, Size } from 'cdk8s';
import * as spark from 'spark-constructs';

const key: spark.SecretKey = { secret: 'keys', key: 'key' };

/** Gives what the constructs tell. */
export function define(chart: Chart): Record<string, string> {
  const image = new spark.SparkImage(chart, 'Image', { repository: 'example.com/spark', sparkVersion: '4.1.4' });
  const credentials = spark.S3Credentials.fromSecretName(chart, 'Keys', 'keys');
  const storage = [new spark.S3Storage({ endpoint: 'https://s3.example.com', credentials })];
  const warehouse = 's3a://lake/tables';
  const history = new spark.HistoryServer(chart, 'History', {
    image,
    storage,
    logDirectory: 's3a://lake/events',
    index: { size: Size.gibibytes(1), storageClassName: 'fast' },
    route: { host: 'spark.example.com', gateway: { name: 'public', namespace: 'gateways' } },
    login: {
      issuerUrl: 'https://id.example.com',
      clientId: 'spark',
      clientSecret: key,
      cookieSecret: key,
      groups: ['data'],
    },
  });
  const catalogs = [
    spark.Catalog.icebergRest('rest', { uri: 'https://catalog.example.com', credential: key }),
    spark.Catalog.icebergJdbc('db', {
      uri: 'jdbc:postgresql://db:5432/iceberg',
      warehouse,
      user: 'spark',
      password: key,
    }),
    spark.Catalog.icebergHive('hive', { uri: 'thrift://metastore:9083', warehouse }),
    spark.Catalog.icebergGlue('glue', { warehouse, region: 'eu-west-1' }),
    spark.Catalog.delta(),
  ];
  new spark.SparkDefaults(chart, 'Defaults', { image, storage, historyServer: history, catalogs, warehouse });

  const connect = new spark.SparkConnectServer(chart, 'Connect', {
    token: key,
    metastore: { size: Size.gibibytes(1) },
  });
  const job = (id: string, props: Partial<spark.SparkApplicationProps>) =>
    new spark.SparkApplication(chart, id, { mainApplicationFile: 's3a://lake/job.py', ...props });
  const reload = job('Reload', { onDemand: true });
  job('Plain', { onDemand: true, name: 'plain', submitter: spark.Submitter.sparkSubmit() });
  job('Stream', { retries: 'always', checkpointLocation: 's3a://lake/checkpoints' });
  job('Kueue', { queue: spark.Queue.kueue('batch') });
  job('Volcano', { queue: spark.Queue.volcano('batch'), submitter: spark.Submitter.sparkSubmit() });
  return { history: history.url, connect: connect.url, name: reload.name, account: reload.serviceAccountName };
}
