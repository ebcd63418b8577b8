// A user's whole program, which unit/package.test.ts compiles against the installed package.
import { App, Chart, Size } from 'cdk8s';
import { HistoryServer, S3Credentials, S3Storage, SparkApplication, SparkImage } from 'spark-constructs';

const app = new App();
const chart = new Chart(app, 'lake', { namespace: 'default' });

const image = new SparkImage(chart, 'Image', {
  repository: 'registry.example.com/spark',
  sparkVersion: '4.1.4',
  files: ['job.py'],
});
const credentials = S3Credentials.fromSecretName(chart, 'Keys', 's3-keys');
const storage = [new S3Storage({ endpoint: 'https://s3.example.com', credentials })];
const logDirectory = 's3a://lake/events';
const historyServer = new HistoryServer(chart, 'History', { name: 'history', image, storage, logDirectory });

new SparkApplication(chart, 'Numbers', {
  name: 'numbers',
  image,
  storage,
  historyServer,
  mainApplicationFile: 'local:///opt/spark/app/job.py',
  arguments: ['s3a://lake/numbers'],
  executor: { instances: 2, memory: Size.gibibytes(2), memoryOverhead: '1g' },
  tolerations: [{ key: 'spot', operator: 'Exists' }],
});

app.synth();
