// A stream from Kafka into an Iceberg table, a report from that into a Delta table, and the upkeep of both.
import { join } from 'node:path';
import type { Chart } from 'cdk8s';
import { Catalog, S3Credentials, S3Storage, SparkApplication, SparkDefaults, SparkImage } from 'spark-constructs';

/** What differs from one site to the next. The Secret called lake has the store's keys and the catalog's credential. */
export interface Site {
  readonly registry?: string;
  readonly sparkVersion?: string;
  readonly sparkMirror?: string;
  readonly endpoint?: string;
  readonly bucket?: string;
  readonly catalog?: string;
  readonly warehouse?: string;
  readonly brokers?: string;
}

export function define(chart: Chart, site: Site = {}) {
  const { registry = 'registry.example.com', bucket = 'lake', brokers = 'kafka.example.com:9092' } = site;
  const credentials = S3Credentials.fromSecretName(chart, 'Keys', 'lake');

  new SparkDefaults(chart, 'Defaults', {
    image: new SparkImage(chart, 'Image', {
      repository: `${registry}/lakehouse`,
      sparkVersion: site.sparkVersion ?? '4.1.4',
      sparkMirror: site.sparkMirror,
      connectors: ['kafka'],
      files: [join(__dirname, 'jobs')],
    }),
    storage: [new S3Storage({ endpoint: site.endpoint ?? 'https://s3.example.com', credentials })],
    catalogs: [
      Catalog.icebergRest('lake', {
        uri: site.catalog ?? 'https://catalog.example.com',
        warehouse: site.warehouse ?? 's3://tables',
        credential: { secret: 'lake', key: 'credential' },
      }),
      Catalog.delta(),
    ],
    executor: { instances: 1 },
  });

  new SparkApplication(chart, 'Clicks', {
    name: 'clicks',
    mainApplicationFile: '/opt/spark/app/jobs/clicks.py',
    arguments: [brokers],
    checkpointLocation: `s3a://${bucket}/checkpoints`,
    retries: 'always',
  });

  new SparkApplication(chart, 'Report', {
    name: 'report',
    mainApplicationFile: '/opt/spark/app/jobs/report.py',
    arguments: [`s3a://${bucket}/pages`],
    schedule: '10 * * * *',
  });

  new SparkApplication(chart, 'Upkeep', {
    name: 'upkeep',
    mainApplicationFile: '/opt/spark/app/jobs/upkeep.py',
    arguments: [`s3a://${bucket}/pages`],
    env: { KEEP_HOURS: '168' },
    schedule: '40 3 * * *',
  });
}
