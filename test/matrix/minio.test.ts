// A second S3 server. It also has a real STS, so the job signs with a role that it assumes there.
import { S3Credentials, S3Storage, SparkApplication, Submitter } from '../../lib';
import { useSite } from '../support/cluster';
import { hostOf, startServer } from '../support/servers';
import { expectRightRows, pass, writesImage, writesJob } from '../support/writes';

const site = useSite('minio');
const keys = { accessKeyId: 'minio', secretAccessKey: 'minio-hunter2' };
let stop;
beforeAll(async () => {
  const env = { MINIO_ROOT_USER: keys.accessKeyId, MINIO_ROOT_PASSWORD: keys.secretAccessKey };
  stop = await startServer('minio', [9000], { env });
});
afterAll(() => stop?.());

test.each(['3.5.10', '4.1.4'])(
  'Spark %s: each write gives the right rows, and leaves nothing behind',
  async (version) => {
    const name = `v${version.replaceAll('.', '')}`;
    await site.apply((chart) => {
      site.defaults(chart, writesImage(version));
      const source = new S3Credentials(chart, 'Minio', keys);
      const credentials = S3Credentials.assumeRole(chart, 'Role', {
        roleArn: 'arn:aws:iam::123456789012:role/spark',
        source,
      });
      new SparkApplication(chart, name, {
        ...writesJob(name, [pass(name, 's3a://lake')]),
        submitter: Submitter.sparkSubmit(),
        storage: [new S3Storage({ endpoint: `http://${hostOf('minio')}:9000`, credentials })],
        checkpointLocation: `s3a://lake/checkpoints-${name}`,
      });
    });
    const run = (await site.result(name)).runs[name];
    expectRightRows(run, 39);
    expect(run.leftovers).toEqual([]);
  },
);
