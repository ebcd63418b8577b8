// A JVM job and its history server, on an S3 store that is not AWS.
import { join } from 'node:path';
import { type Chart, Duration, Size } from 'cdk8s';
import { HistoryServer, S3Credentials, S3Storage, SparkApplication, SparkImage } from 'spark-constructs';

/** What differs from one site to the next. */
export interface Site {
  readonly registry?: string;
  readonly endpoint?: string;
  readonly region?: string;
  readonly bucket?: string;
  /** Without these two, the keys are read from a Secret called s3-keys. */
  readonly accessKeyId?: string;
  readonly secretAccessKey?: string;
  readonly sparkMirror?: string;
}

export function define(chart: Chart, site: Site = {}) {
  const { registry = 'registry.example.com', bucket = 'lake', accessKeyId, secretAccessKey } = site;

  const image = new SparkImage(chart, 'Image', {
    repository: `${registry}/ingest`,
    sparkVersion: '4.1.4',
    sparkMirror: site.sparkMirror,
    mavenProject: join(__dirname, 'app'),
  });

  const credentials =
    accessKeyId && secretAccessKey
      ? new S3Credentials(chart, 'Keys', { accessKeyId, secretAccessKey })
      : S3Credentials.fromSecretName(chart, 'Keys', 's3-keys');
  const s3 = new S3Storage({
    endpoint: site.endpoint ?? 'https://s3.fr-par.scw.cloud',
    region: site.region ?? 'fr-par',
    credentials,
  });

  const history = new HistoryServer(chart, 'History', {
    name: 'history',
    image,
    storage: [s3],
    logDirectory: `s3a://${bucket}/spark-events`,
    retention: Duration.days(30),
  });

  const ingest = new SparkApplication(chart, 'Ingest', {
    name: 'ingest',
    image,
    storage: [s3],
    historyServer: history,
    mainApplicationFile: '/opt/spark/app/ingest.jar',
    mainClass: 'com.example.Ingest',
    arguments: [`s3a://${bucket}/orders`],
    executor: { instances: 1, cores: 2, memory: Size.gibibytes(1) },
  });

  return { image, history, ingest };
}
