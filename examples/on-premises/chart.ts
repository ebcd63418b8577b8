// A nightly PySpark job on premises: a private CA, a staging volume on NFS, and no operator.
import { join } from 'node:path';
import type { Chart } from 'cdk8s';
import {
  Committer,
  S3Credentials,
  S3Storage,
  SparkApplication,
  SparkImage,
  StagingVolume,
  Submitter,
} from 'spark-constructs';

export function define(chart: Chart) {
  const image = new SparkImage(chart, 'Image', {
    repository: 'harbor.corp.example/data/rollup',
    sparkVersion: '4.1.4',
    platform: 'linux/amd64',
    files: [join(__dirname, 'rollup.py')],
    requirements: join(__dirname, 'requirements.txt'),
  });

  const s3 = new S3Storage({
    endpoint: 'https://s3.corp.example',
    credentials: S3Credentials.fromSecretName(chart, 'Keys', 'ceph-user', {
      accessKeyIdKey: 'AccessKey',
      secretAccessKeyKey: 'SecretKey',
    }),
    caCertificate: { configMap: 'corp-ca', key: 'ca.crt' },
  });
  // The default committer needs no volume. A staging one makes a quarter of the requests, which suits a slow store.
  const staging = new StagingVolume(chart, 'Staging', { size: '10Gi', storageClassName: 'nfs' });

  new SparkApplication(chart, 'Rollup', {
    name: 'rollup',
    image,
    storage: [s3],
    submitter: Submitter.sparkSubmit(),
    schedule: '0 3 * * *',
    timeZone: 'Europe/Paris',
    mainApplicationFile: '/opt/spark/app/rollup.py',
    parameters: { day: { type: 'date', default: 'today' } },
    arguments: ['s3a://lake/orders', 's3a://lake/takings', '{{ day }}'],
    timeout: '2h',
    committer: Committer.partitioned({ staging, conflictMode: 'replace' }),
    executor: { instances: 2, cores: 2, memory: '2g' },
  });
}
