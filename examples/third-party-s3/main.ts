import { App, Chart } from 'cdk8s';
import { define } from './chart';

const { env } = process;
const app = new App();
define(new Chart(app, 'lake', { namespace: env.SPARK_NAMESPACE ?? 'default' }), {
  registry: env.SPARK_REGISTRY,
  sparkMirror: env.SPARK_MIRROR,
  endpoint: env.S3_ENDPOINT,
  region: env.S3_REGION,
  bucket: env.S3_BUCKET,
  accessKeyId: env.S3_ACCESS_KEY,
  secretAccessKey: env.S3_SECRET_KEY,
});
app.synth();
