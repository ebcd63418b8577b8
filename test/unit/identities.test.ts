// Each store signs with its own identity. test/matrix/identities.test.ts has the real connectors read these settings.
import { Chart } from 'cdk8s';
import { AzureStorage, HdfsStorage, HistoryServer, S3Credentials, S3Storage } from '../../lib';
import { built, confOf, envOf, expanded, job, ofKind, specOf, synth } from '../support/synth';

const keys = (chart, name) => S3Credentials.fromSecretName(chart, name, name);
const role = (chart, source) => S3Credentials.assumeRole(chart, 'Role', { roleArn: 'arn:aws:iam::1:role/a', source });
const on = (sparkVersion, stores) => (chart) => ({ image: built(chart, { sparkVersion }), storage: stores(chart) });

test.each([
  ["the pod's identity", () => undefined, false],
  ['a role that the pod assumes', (chart) => role(chart), false],
  ['keys of its own', (chart) => keys(chart, 'other'), true],
])("beside a store on %s, are a store's keys under the SDK's own names?", (_, credentials, visible) => {
  const { executor, sparkConf } = specOf((chart) => ({
    storage: [
      new S3Storage({ credentials: keys(chart, 'keys') }),
      new S3Storage({ buckets: ['other'], credentials: credentials(chart) }),
    ],
  }));
  const [, variable] = /\{env\.(\w+)\}/.exec(sparkConf['spark.hadoop.fs.s3a.access.key']);
  expect(envOf(executor.template)[variable].secretKeyRef.name).toBe('keys');
  expect('AWS_ACCESS_KEY_ID' in envOf(executor.template)).toBe(visible);
});

test.each([
  ['3.2.1', undefined, 'af-south-1', 'https://s3.af-south-1.amazonaws.com'],
  ['3.5.10', undefined, 'af-south-1', undefined],
  ['3.5.10', ['lake'], 'af-south-1', 'https://s3.af-south-1.amazonaws.com'],
  ['3.5.10', ['lake'], 'cn-north-1', 'https://s3.cn-north-1.amazonaws.com.cn'],
  ['4.1.4', ['lake'], 'af-south-1', undefined],
])(
  "on Spark %s, buckets %j in %s are given the region's endpoint where S3A would miss it",
  (version, buckets, region, url) => {
    const conf = confOf(on(version, () => [new S3Storage({ buckets, region })]));
    expect(conf[buckets ? 'fs.s3a.bucket.lake.endpoint' : 'fs.s3a.endpoint']).toBe(url);
  },
);

test.each([
  ['3.5.10', 'http://minio:9000', 'http://minio:9000', undefined],
  ['4.0.2', 'https://minio:9000', 'minio:9000', undefined],
  ['4.1.4', 'http://minio:9000', '', 'http://minio:9000'],
  ['4.3.0', 'https://minio:9000', '', 'https://minio:9000'],
  ['4.3.0', 'ceph.example.com', 'ceph.example.com', undefined],
  ['4.1.4', 's3.eu-west-1.amazonaws.com', undefined, undefined],
])('on Spark %s, a role for %s is asked of the STS that belongs to it', (version, endpoint, inConf, inVariable) => {
  const props = on(version, (chart) => [new S3Storage({ endpoint, credentials: role(chart, keys(chart, 'keys')) })]);
  expect(confOf(props)['fs.s3a.assumed.role.sts.endpoint']).toBe(inConf);
  expect(confOf(props)['fs.s3a.assumed.role.sts.endpoint.region']).toBe(inConf && 'us-east-1');
  expect(envOf(specOf(props).executor.template).AWS_ENDPOINT_URL_STS).toBe(inVariable);
});

test('an STS that raw conf names is left alone', () => {
  const hadoopConf = { 'fs.s3a.assumed.role.sts.endpoint': 'sts.amazonaws.com' };
  const stores = (chart) => [new S3Storage({ endpoint: 'http://proxy:80', credentials: role(chart) })];
  const conf = confOf((chart) => ({ ...on('4.0.2', stores)(chart), hadoopConf }));
  expect(Object.keys(conf).filter((key) => key.includes('.sts.'))).toEqual(Object.keys(hadoopConf));
});

test('Pod Identity names a provider that S3A can make', () => {
  const stores = (chart) => [new S3Storage({ credentials: S3Credentials.podIdentity(chart, 'Pod') })];
  expect(['4.0.2', '4.1.4'].map((version) => confOf(on(version, stores))['fs.s3a.aws.credentials.provider'])).toEqual([
    'org.apache.hadoop.fs.s3a.auth.IAMInstanceCredentialsProvider',
    'software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider',
  ]);
});

test("Azure's token is where its webhook says, and HDFS's user reaches the executors", () => {
  const conf = confOf({
    storage: [new AzureStorage({ account: 'lake' }), new HdfsStorage({ nameNode: 'a:1', user: 'etl' })],
  });
  expect(conf['fs.azure.account.oauth2.token.file.lake.dfs.core.windows.net']).toMatch(
    /^\$\{env\.AZURE_FEDERATED_TOKEN_FILE:-\//,
  );
  expect(conf['spark.executorEnv.SPARK_USER']).toBe('etl');
});

describe('the event log', () => {
  const logging = (ofServer, namespace = 'spark') => {
    const objects = synth((chart) => {
      const platform = new Chart(chart.node.root, 'platform', { namespace });
      const historyServer = new HistoryServer(platform, 'History', {
        image: built(platform),
        storage: [new S3Storage({ credentials: ofServer(platform) })],
        logDirectory: 's3a://lake/events',
      });
      job({ historyServer, storage: [new S3Storage({ credentials: keys(chart, 'reader') })] })(chart);
    });
    const { sparkConf, driver } = ofKind(objects, 'SparkApplication').spec;
    const secretFor = (key) => envOf(driver.template)[/\{env\.(\w+)\}/.exec(sparkConf[`spark.hadoop.${key}`])?.[1]];
    return {
      folder: sparkConf['spark.eventLog.dir'],
      data: secretFor('fs.s3a.secret.key').secretKeyRef.name,
      log: secretFor('fs.s3a-log.option.secret.key')?.secretKeyRef.name,
    };
  };

  test("goes through the server's keys, and data in the same bucket through the job's", () => {
    expect(logging((chart) => keys(chart, 'server'))).toEqual({
      folder: 's3a-log://lake/events',
      data: 'reader',
      log: 'server',
    });
  });

  test.each(
    [
      ['the same keys', (chart) => keys(chart, 'reader')],
      ['keys in another namespace', (chart) => keys(chart, 'server'), 'platform'],
      ['no keys to lend', (chart) => S3Credentials.irsa(chart, 'Irsa', { roleArn: 'arn:aws:iam::1:role/a' })],
    ].map(([what, credentials, namespace]) => ({ what, credentials, namespace })),
  )("goes through the job's keys where the server has $what", ({ credentials, namespace }) => {
    expect(logging(credentials, namespace)).toEqual({ folder: 's3a://lake/events', data: 'reader' });
  });
});

describe("a private CA's Java options stay beside the user's", () => {
  const storage = [new S3Storage({ caCertificate: { configMap: 'ca', key: 'ca.crt' } })];
  /** All that a JVM in Spark's container reads, where each Secret holds "-Dmine". */
  function optionsOf(props) {
    const [{ env, envFrom }] = specOf({ storage, ...props }).executor.template.spec.containers;
    const variables = envFrom ? { JAVA_TOOL_OPTIONS: '-Dmine' } : {};
    for (const { name, value } of env) variables[name] = value === undefined ? '-Dmine' : expanded(value, variables);
    const inConf = props.sparkConf?.['spark.executorEnv.JAVA_TOOL_OPTIONS'];
    return `${inConf ?? variables.JAVA_TOOL_OPTIONS} ${variables.JDK_JAVA_OPTIONS ?? ''}`.trim().split(' ').sort();
  }

  test.each([
    ['text', { env: { JAVA_TOOL_OPTIONS: '-Dmine' } }],
    ['a Secret', { env: { JAVA_TOOL_OPTIONS: { secret: 'java', key: 'options' } } }],
    ['envFrom', { envFrom: [{ secret: 'java' }] }],
    [
      'a pod template',
      { podTemplate: { spec: { containers: [{ env: [{ name: 'JAVA_TOOL_OPTIONS', value: '-Dmine' }] }] } } },
    ],
    ['conf', { sparkConf: { 'spark.executorEnv.JAVA_TOOL_OPTIONS': '-Dmine' } }],
  ])('given as %s', (_, props) => {
    expect(optionsOf(props)).toEqual([
      '-Djavax.net.ssl.trustStore=/var/run/trust/cacerts',
      '-Djavax.net.ssl.trustStorePassword=changeit',
      '-Dmine',
    ]);
  });
});
