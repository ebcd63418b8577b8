import { join } from 'node:path';
import type { Chart } from 'cdk8s';
import { HistoryServer, S3Credentials, S3Storage, SparkApplication, SparkDefaults, SparkImage } from 'spark-constructs';

// Put your own here. The namespace and the bucket must exist, and the Secret s3-keys must hold the store's keys.
export const namespace = 'default';
const registry = 'registry.example.com';
const endpoint = 'https://s3.example.com';
const bucket = 'lake';
// That of the cluster's nodes, which `kubectl get nodes -L kubernetes.io/arch` shows.
const platform = 'linux/amd64';

export function define(chart: Chart) {
  new SparkDefaults(chart, 'Defaults', {
    image: new SparkImage(chart, 'Image', {
      repository: `${registry}/spark`,
      sparkVersion: '4.1.4',
      platform,
      files: [join(__dirname, 'job.py')],
      systemPackages: ['python3-pytest'], // For test_job.py.
    }),
    storage: [new S3Storage({ endpoint, credentials: S3Credentials.fromSecretName(chart, 'Keys', 's3-keys') })],
  });

  const historyServer = new HistoryServer(chart, 'History', {
    name: 'history',
    logDirectory: `s3a://${bucket}/events`,
  });

  new SparkApplication(chart, 'Numbers', {
    name: 'numbers',
    onDemand: true,
    historyServer,
    mainApplicationFile: '/opt/spark/app/job.py',
    env: { OUTPUT: `s3a://${bucket}/numbers` },
  });
}
