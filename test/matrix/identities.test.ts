// What no local server can show: the connectors in a built image load the emitted settings, and ask nothing outside the pod.
import { ApiObject, Testing } from 'cdk8s';
import { AzureStorage, GcsStorage, S3Credentials, S3Storage, SparkApplication, SparkImage, Submitter } from '../../lib';
import { runtimeOf } from '../../lib/core/versions';
import { program, useSite } from '../support/cluster';

const site = useSite('identity');
const role = { roleArn: 'arn:aws:iam::123456789012:role/spark' };
const key = { secret: 'azure', key: 'key' };
const LOCAL = 'http://127.0.0.1:8099';
const AZURE_KEY = 'a2V5';

/** The Hadoop conf of a job with one store. Values from Secrets are filled in. */
function confOf(sparkVersion, makeStore) {
  const chart = Testing.chart();
  const image = SparkImage.fromRegistry(chart, 'Image', 'spark', { sparkVersion, connectors: ['s3', 'gcs', 'azure'] });
  const job = new SparkApplication(chart, 'Job', {
    image,
    storage: [makeStore(chart)],
    mainApplicationFile: '/job.py',
  });
  const entries = Object.entries(ApiObject.of(job).toJson().spec.sparkConf).filter(([name]) =>
    name.startsWith('spark.hadoop.'),
  );
  return Object.fromEntries(
    entries.map(([name, value]) => [
      name.slice('spark.hadoop.'.length),
      value.replace(/\$\{env\.AZURE_STORAGE_SECRET_\w+\}/, AZURE_KEY),
    ]),
  );
}

const s3 = (make) => (chart) => new S3Storage({ credentials: make(chart) });
const azure = (credentials) => () => new AzureStorage({ account: 'lake', credentials });

test.each(['3.5.10', '4.1.4', '4.3.0'])('Spark %s', async (sparkVersion) => {
  const old = runtimeOf(sparkVersion).awsSdk === 1;
  const irsa = s3((chart) => S3Credentials.irsa(chart, 'C', role));
  const anonymous = s3((chart) => S3Credentials.anonymous(chart, 'C'));
  const cases = {
    // The old SDK cannot be pointed at another STS, so its providers are only made.
    ...(old
      ? {
          irsa: ['s3_v1', irsa, expect.stringContaining('WebIdentityTokenCredentialsProvider')],
          pod: ['s3_v1', s3(() => undefined), expect.stringContaining('DefaultAWSCredentialsProviderChain')],
          anonymous: ['s3_v1', anonymous, expect.stringContaining('Anonymous')],
        }
      : {
          irsa: ['s3', irsa, 'AssumeRoleWithWebIdentity'],
          pod: ['s3', s3(() => undefined), 'AssumeRoleWithWebIdentity'],
          anonymous: ['s3', anonymous, null],
          podIdentity: ['s3', s3((chart) => S3Credentials.podIdentity(chart, 'C')), 'pod-identity'],
          assumed: ['s3', s3((chart) => S3Credentials.assumeRole(chart, 'C', role)), 'AssumeRole'],
        }),
    sharedKey: ['azure', azure({ type: 'sharedKey', key }), AZURE_KEY],
    clientSecret: [
      'azure',
      azure({ type: 'clientSecret', tenantId: 't', clientId: 'c', secret: key }),
      'ClientCredsTokenProvider',
    ],
    managed: ['azure', azure({ type: 'managedIdentity' }), 'MsiTokenProvider'],
    azureDefault: ['azure', azure(undefined), old ? 'MsiTokenProvider' : 'WorkloadIdentityTokenProvider'],
    azureCommitter: [
      'classes',
      azure(undefined),
      (old ? expect.not : expect).arrayContaining(['AzureManifestCommitterFactory']),
    ],
    gcs: [
      'classes',
      () => new GcsStorage(),
      expect.arrayContaining(['GoogleHadoopFileSystem', expect.stringMatching(/^(Gs|GoogleHadoopFS)$/)]),
    ],
  };
  const mapCases = (pick) => Object.fromEntries(Object.entries(cases).map(([name, entry]) => [name, pick(entry)]));

  const name = `load-${sparkVersion.replaceAll('.', '-')}`;
  await site.apply((chart) => {
    site.defaults(chart, { sparkVersion, connectors: ['s3', 'gcs', 'azure', 'alluxio', ...(old ? ['swift'] : [])] });
    const env = {
      CASES: JSON.stringify(mapCases(([probe, store]) => ({ probe, conf: confOf(sparkVersion, store) }))),
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_REGION: 'us-east-1',
      AWS_ENDPOINT_URL_STS: LOCAL,
      AWS_ROLE_ARN: role.roleArn,
      AWS_WEB_IDENTITY_TOKEN_FILE: '/tmp/token',
      AWS_CONTAINER_CREDENTIALS_FULL_URI: LOCAL,
      AZURE_TENANT_ID: old ? '' : 'tenant',
      AZURE_CLIENT_ID: old ? '' : 'client',
    };
    new SparkApplication(chart, name, {
      name,
      storage: [],
      submitter: Submitter.sparkSubmit(),
      mainApplicationFile: program('identities'),
      env,
    });
  });
  expect(await site.result(name)).toEqual(mapCases(([, , result]) => result));
});
