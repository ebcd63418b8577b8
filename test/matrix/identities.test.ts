// On every line, the connectors in a built image take each kind of credentials. They ask nothing outside the pod.
import { ApiObject, Size, Testing } from 'cdk8s';
import {
  acknowledge,
  AzureStorage,
  GcsStorage,
  S3Credentials,
  S3Storage,
  SparkApplication,
  SparkImage,
  Submitter,
} from '../../lib';
import { runtimeOf } from '../../lib/spark/versions';
import { EVERY_MINOR, program, useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

const site = useSite('identity');
const role = { roleArn: 'arn:aws:iam::123456789012:role/spark' };
const key = { secret: 'abcd', key: 'key' };
const LOCAL = 'http://127.0.0.1:8099';

/** What EKS and AKS put in a pod. */
const AGENT = { AWS_CONTAINER_CREDENTIALS_FULL_URI: `${LOCAL}/agent` };
const AGENT_AWAY = { AWS_CONTAINER_CREDENTIALS_FULL_URI: 'http://127.0.0.1:8097/agent' };
const NODE = { AWS_EC2_METADATA_DISABLED: 'false', AWS_EC2_METADATA_SERVICE_ENDPOINT: LOCAL };
const IRSA = { AWS_ROLE_ARN: role.roleArn, AWS_WEB_IDENTITY_TOKEN_FILE: '/tmp/token', AWS_ENDPOINT_URL_STS: LOCAL };
const AKS = { AZURE_TENANT_ID: 'tenant', AZURE_CLIENT_ID: 'client', AZURE_FEDERATED_TOKEN_FILE: '/tmp/token' };

/** The conf and variables of a job with these stores. Each value in a Secret is that Secret's name. */
function settingsOf(sparkVersion, makeStores) {
  const chart = Testing.chart();
  const image = new SparkImage(chart, 'Image', { repository: 'spark', sparkVersion });
  const storage = [makeStores(chart)].flat();
  const job = new SparkApplication(chart, 'Job', { image, storage, mainApplicationFile: '/job.py' });
  const { sparkConf, executor } = ApiObject.of(job).toJson().spec;
  const variables = executor.template.spec.containers[0].env ?? [];
  const env = variables.map(({ name, value, valueFrom }) => [name, value ?? valueFrom.secretKeyRef.name]);
  return { conf: sparkConf, env: Object.fromEntries(env) };
}

const keys = (chart, more) => S3Credentials.fromSecretName(chart, 'Keys', 'keys', more);
const s3 = (make, more) => (chart) => new S3Storage({ endpoint: LOCAL, credentials: make(chart), ...more });
const azure = (credentials) => () => new AzureStorage({ account: 'lake', credentials });
const none = () => undefined;

/** Each case is a probe of identities.py, the stores, what the probe must give, and what the platform sets. */
function casesFor({ awsSdk, stsVariable, azureWorkloadIdentity, manifestCommitter }) {
  const irsa = s3((chart) => S3Credentials.irsa(chart, 'C', role));
  const assumed = (source, more) =>
    s3((chart) => S3Credentials.assumeRole(chart, 'C', { ...role, source: source(chart) }), more);
  const podIdentity = s3((chart) => S3Credentials.podIdentity(chart, 'C'));
  const made = (name) => expect.stringContaining(name);
  // Without that variable, an SDK can be sent to a stand-in for STS only by S3A's key, which on Spark 4.0 is https.
  const asksForRoles = awsSdk === 1 || stsVariable;
  return {
    keys: ['s3', s3(keys), ['keys', null]],
    session: ['s3', s3((chart) => keys(chart, { sessionTokenKey: 'token' })), ['keys', 'keys']],
    anonymous: ['s3', s3((chart) => S3Credentials.anonymous(chart, 'C')), [null, null]],
    pod: ['s3', s3(none), ['pod-identity', 't'], AGENT],
    podBesideKeys: [
      's3',
      (chart) => [s3(keys)(chart), s3(none, { buckets: ['lake'] })(chart)],
      ['pod-identity', 't'],
      AGENT,
    ],
    irsa: stsVariable
      ? ['s3', irsa, ['AssumeRoleWithWebIdentity', 't'], IRSA]
      : ['providers', irsa, made('WebIdentityToken'), IRSA],
    ...(stsVariable && { podOnIrsa: ['s3', s3(none), ['AssumeRoleWithWebIdentity', 't'], IRSA] }),
    ...(asksForRoles
      ? {
          assumed: ['s3', assumed(keys), ['AssumeRole-by-keys', 't']],
          assumedByPod: ['s3', assumed(none), ['AssumeRole-by-pod-identity', 't'], AGENT],
        }
      : {
          assumed: [
            's3',
            assumed(keys, { endpoint: 'https://127.0.0.1:8098' }),
            expect.stringContaining('127.0.0.1:8098'),
          ],
        }),
    ...(awsSdk === 2
      ? {
          podIdentity: ['s3', podIdentity, ['pod-identity', 't'], AGENT],
          node: ['s3', s3(none), ['node', 't'], NODE],
          agentAway: [
            's3',
            podIdentity,
            expect.stringMatching(/No(AuthWithAWS|AwsCredentials)Exception/),
            { ...AGENT_AWAY, ...NODE },
          ],
        }
      : {
          bucketsRegion: [
            'endpoint',
            () => new S3Storage({ buckets: ['lake'], region: 'af-south-1' }),
            made('af-south-1'),
          ],
          region: ['endpoint', () => new S3Storage({ region: 'af-south-1' }), made('af-south-1')],
        }),
    sharedKey: ['azure', azure({ type: 'sharedKey', key }), key.secret],
    clientSecret: [
      'azure',
      azure({ type: 'clientSecret', tenantId: 't', clientId: 'c', secret: key }),
      'ClientCredsTokenProvider',
    ],
    managed: ['azure', azure({ type: 'managedIdentity' }), 'MsiTokenProvider'],
    azureDefault: azureWorkloadIdentity
      ? ['azure', azure(undefined), 'WorkloadIdentityTokenProvider /tmp/token', AKS]
      : ['azure', azure(undefined), 'MsiTokenProvider'],
    azureCommitter: [
      'classes',
      azure(undefined),
      (manifestCommitter ? expect : expect.not).arrayContaining(['AzureManifestCommitterFactory']),
    ],
    gcs: [
      'classes',
      () => new GcsStorage(),
      expect.arrayContaining(['GoogleHadoopFileSystem', expect.stringMatching(/^(Gs|GoogleHadoopFS)$/)]),
    ],
  };
}

test.each(EVERY_MINOR)('Spark %s', async (sparkVersion) => {
  const cases = Object.entries(casesFor(runtimeOf(sparkVersion)));
  const mapCases = (pick) => Object.fromEntries(cases.map(([name, entry]) => [name, pick(entry)]));
  const given = mapCases(([probe, stores, , platform]) => {
    const { conf, env } = settingsOf(sparkVersion, stores);
    return {
      probe,
      conf: { ...conf, 'spark.hadoop.fs.s3a.attempts.maximum': '1', 'spark.hadoop.fs.s3a.retry.limit': '0' },
      env: { ...platform, ...env },
    };
  });

  const name = `load-${sparkVersion.replaceAll('.', '-')}`;
  await site.apply((chart) => {
    site.defaults(chart, writesImage(sparkVersion));
    // The cases have made-up keys in them.
    acknowledge(chart, 'possible-secret');
    new SparkApplication(chart, name, {
      name,
      storage: [],
      submitter: Submitter.sparkSubmit(),
      mainApplicationFile: program('identities'),
      driver: { memoryOverhead: Size.gibibytes(3) },
      env: {
        CASES: JSON.stringify(given),
        AWS_EC2_METADATA_DISABLED: 'true',
        AWS_REGION: 'us-east-1',
      },
    });
  });
  expect(await site.result(name)).toEqual(mapCases(([, , result]) => result));
});
