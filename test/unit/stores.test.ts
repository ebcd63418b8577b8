import { Duration, Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import * as lib from '../../lib';
import { keyTable } from '../../lib/checks/tables';
import { ownSources } from '../../lib/image/own-jar';
import { runtimeOf, SPARK_MINORS } from '../../lib/spark/versions';
import { built, confOf, envOf, job, ofKind, specOf, synth } from '../support/synth';

const {
  AlluxioStorage,
  AzureStorage,
  Committer,
  GcsStorage,
  HdfsStorage,
  S3Credentials,
  S3Storage,
  StagingVolume,
  SwiftStorage,
} = lib;
const secret = { secret: 'keys', key: 'key' };
const storeConf = (store, sparkVersion = '4.1.4') =>
  confOf((chart) => ({ image: built(chart, { sparkVersion }), storage: [store].flat() }));
const withCredentials =
  (make, sparkVersion = '4.1.4') =>
  (chart) => ({ image: built(chart, { sparkVersion }), storage: [new S3Storage({ credentials: make(chart) })] });
const PROVIDER = 'fs.s3a.aws.credentials.provider';
const role = { roleArn: 'arn:aws:iam::1:role/spark' };
const swift = { authUrl: 'https://keystone:5000/v2.0/', tenant: 'a', username: 'b', password: secret };

describe('S3', () => {
  test('the classic reader stays where Hadoop would pick another, unless hadoopConf says otherwise', () => {
    const key = 'fs.s3a.input.stream.type';
    const storage = [new S3Storage(), new S3Storage({ buckets: ['other'] })];
    const readers = ['4.1.4', '4.2.1', '4.3.0'].map((sparkVersion) => storeConf(storage, sparkVersion)[key]);
    expect(readers).toEqual([undefined, 'classic', 'classic']);
    const hadoopConf = { [key]: 'analytics' };
    const asked = confOf((chart) => ({ image: built(chart, { sparkVersion: '4.2.1' }), storage, hadoopConf }));
    expect(asked[key]).toBe('analytics');
  });

  test.each([
    [undefined, undefined, undefined, undefined, undefined],
    ['http://minio:9000/', 'http://minio:9000', 'true', 'false', 'us-east-1'],
    [' s3.example.com ', 'https://s3.example.com', 'true', 'true', 'us-east-1'],
    ['s3.amazonaws.com', 'https://s3.amazonaws.com', 'false', 'true', ''],
    ['HTTPS://s3.eu-west-1.amazonaws.com', 'https://s3.eu-west-1.amazonaws.com', 'false', 'true', 'eu-west-1'],
  ])('the endpoint %j gives URL, path style, TLS and region', (endpoint, ...expected) => {
    const conf = storeConf(new S3Storage({ endpoint }));
    expect(
      ['endpoint', 'path.style.access', 'connection.ssl.enabled', 'endpoint.region'].map(
        (key) => conf[`fs.s3a.${key}`],
      ),
    ).toEqual(expected);
  });

  test.each([
    ['the pod', () => undefined, /DefaultAWSCredentialsProviderChain$/, /awssdk.*\.DefaultCredentialsProvider$/],
    [
      'IRSA',
      (chart) => S3Credentials.irsa(chart, 'C', role),
      /^com\.amazonaws.*WebIdentityTokenCredentialsProvider$/,
      /awssdk.*WebIdentityTokenFileCredentialsProvider$/,
    ],
    ['nobody', (chart) => S3Credentials.anonymous(chart, 'C'), /Anonymous/, /Anonymous/],
  ])("the provider for %s fits the image's SDK", (_, make, v1, v2) => {
    expect(confOf(withCredentials(make, '3.5.10'))[PROVIDER]).toMatch(v1);
    expect(confOf(withCredentials(make))[PROVIDER]).toMatch(v2);
  });

  test("an assumed role by default uses the pod's identity, and S3A's own session name", () => {
    const conf = confOf(withCredentials((chart) => S3Credentials.assumeRole(chart, 'C', role)));
    expect(conf['fs.s3a.assumed.role.credentials.provider']).toMatch(/DefaultCredentialsProvider$/);
    expect(conf['fs.s3a.assumed.role.session.name']).toBeUndefined();
  });

  test('an assumed role has a region for STS, where nothing else would give one', () => {
    const regionOf = (source) =>
      envOf(
        specOf(withCredentials((chart) => S3Credentials.assumeRole(chart, 'C', { ...role, source: source(chart) })))
          .executor.template,
      ).AWS_REGION;
    expect(regionOf((chart) => S3Credentials.fromSecretName(chart, 'K', 'keys'))).toBe('us-east-1');
    expect(regionOf((chart) => S3Credentials.irsa(chart, 'I', role))).toBeUndefined();
  });

  test('keys in a Secret reach both roles, under the usual names or others', () => {
    const keysOf = (make) =>
      ['driver', 'executor'].map((part) =>
        Object.values(envOf(specOf(withCredentials(make))[part].template)).map(({ secretKeyRef }) => secretKeyRef.key),
      );
    const usual = ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY'];
    expect(keysOf((chart) => S3Credentials.fromSecretName(chart, 'C', 'keys'))).toEqual([usual, usual]);
    const other = { accessKeyIdKey: 'a', secretAccessKeyKey: 'b', sessionTokenKey: 'c' };
    expect(keysOf((chart) => S3Credentials.fromSecret(chart, 'C', new plus.Secret(chart, 'Mine'), other))).toEqual([
      ['a', 'b', 'c'],
      ['a', 'b', 'c'],
    ]);
  });

  test('given values stand in a Secret and nowhere else', () => {
    const objects = synth(
      job(
        withCredentials((chart) => new S3Credentials(chart, 'Keys', { accessKeyId: 'id', secretAccessKey: 'hunter2' })),
      ),
    );
    expect(objects.filter((object) => JSON.stringify(object).includes('hunter2'))).toMatchObject([
      { kind: 'Secret', metadata: { name: expect.stringMatching(/^test-keys-/) } },
    ]);
  });

  test('a bucket gets its own keys, and does not inherit an endpoint or encryption', () => {
    const conf = confOf((chart) => ({
      storage: [
        new S3Storage({
          endpoint: 'http://minio:9000',
          encryption: { algorithm: 'SSE-S3' },
          credentials: S3Credentials.fromSecretName(chart, 'A', 'a'),
        }),
        new S3Storage({ buckets: ['aws'], credentials: S3Credentials.fromSecretName(chart, 'B', 'b') }),
      ],
    }));
    expect(conf).toMatchObject({
      'fs.s3a.bucket.aws.endpoint': 's3.amazonaws.com',
      'fs.s3a.bucket.aws.endpoint.region': '',
      'fs.s3a.bucket.aws.path.style.access': 'false',
      'fs.s3a.bucket.aws.encryption.algorithm': '',
      'fs.s3a.bucket.aws.connection.ssl.enabled': 'true',
    });
    expect(conf['fs.s3a.bucket.aws.secret.key']).toMatch(/^\$\{env\.AWS_SECRET_ACCESS_KEY_\w+\}$/);
  });

  test('encryption, throttling and switches, none of which is on by default', () => {
    const options = {
      encryption: { algorithm: 'SSE-KMS', kmsKey: 'arn' },
      throttling: { retries: 9, retryInterval: Duration.seconds(2), maxConnections: 40 },
      lacks: ['listV2'],
      concurrentWriters: true,
    };
    const expected = {
      'fs.s3a.encryption.key': 'arn',
      'fs.s3a.retry.throttle.limit': '9',
      'fs.s3a.retry.interval': '2000ms',
      'fs.s3a.threads.max': '20',
      'fs.s3a.list.version': '1',
      'fs.s3a.committer.abort.pending.uploads': 'false',
    };
    expect(storeConf(new S3Storage(options))).toMatchObject({ ...expected, 'fs.s3a.committer.threads': '10' });
    expect(Object.keys(storeConf(new S3Storage())).filter((key) => key in expected)).toEqual([]);
    expect(
      storeConf(new S3Storage({ encryption: options.encryption }), '3.2.4')['fs.s3a.server-side-encryption.key'],
    ).toBe('arn');
  });
});

describe('committers', () => {
  test('each store gets its best', () => {
    const conf = storeConf([new S3Storage(), new GcsStorage(), new AzureStorage({ account: 'lake' })]);
    expect(conf['fs.s3a.committer.name']).toBe('magic');
    expect(conf['mapreduce.outputcommitter.factory.scheme.gs']).toMatch(/\.ManifestCommitterFactory$/);
    expect(conf['mapreduce.outputcommitter.factory.scheme.abfss']).toMatch(/AzureManifestCommitterFactory$/);
    for (const plain of [storeConf(new GcsStorage(), '3.5.10'), storeConf(new HdfsStorage({ nameNode: 'nn:8020' }))]) {
      expect(plain['mapreduce.fileoutputcommitter.algorithm.version']).toBe('1');
    }
  });

  test('Spark 4.2.0 gets the file committer on GCS and Azure, since every write through the manifest committer fails', () => {
    const conf = storeConf([new GcsStorage(), new AzureStorage({ account: 'lake' })], '4.2.0');
    for (const scheme of ['gs', 'abfs', 'abfss'])
      expect(conf[`mapreduce.outputcommitter.factory.scheme.${scheme}`]).toMatch(/\.FileOutputCommitterFactory$/);
  });

  test('a staging volume is ReadWriteMany, in every pod, and holds the buffer only on request', () => {
    const staged = (buffer) => (chart) => ({
      committer: Committer.directory({
        staging: new StagingVolume(chart, 'S', { size: Size.mebibytes(1500), buffer }),
      }),
    });
    const objects = synth(job(staged(undefined)));
    const { metadata, spec } = ofKind(objects, 'PersistentVolumeClaim');
    expect(spec).toEqual({ accessModes: ['ReadWriteMany'], resources: { requests: { storage: '1500Mi' } } });
    const { driver, executor, sparkConf } = ofKind(objects, 'SparkApplication').spec;
    for (const { template } of [driver, executor])
      expect(template.spec.volumes).toContainEqual({
        name: 'staging',
        persistentVolumeClaim: { claimName: metadata.name },
      });
    expect(sparkConf['spark.hadoop.fs.s3a.committer.staging.conflict-mode']).toBe('append');
    expect([undefined, true].map((buffer) => confOf(staged(buffer))['fs.s3a.buffer.dir'])).toEqual([
      undefined,
      '/mnt/spark-staging/buffer',
    ]);
  });
});

describe('other stores', () => {
  test("GCS uses Google's connector, or Hadoop's own, and by default no key and no endpoint", () => {
    expect(Object.keys(storeConf(new GcsStorage())).filter((key) => key.startsWith('fs.gs.'))).toEqual(['fs.gs.impl']);
    expect(storeConf(new GcsStorage())['fs.gs.impl']).toMatch(/^com\.google/);
    expect(storeConf(new GcsStorage({ keyFile: secret }), '4.2.1')).toMatchObject({
      'fs.gs.impl': 'org.apache.hadoop.fs.gs.GoogleHadoopFileSystem',
      'fs.gs.auth.type': 'SERVICE_ACCOUNT_JSON_KEYFILE',
    });
  });

  test('Azure by default uses the identity that the line has', () => {
    const azure = new AzureStorage({ account: 'lake' });
    const key = 'fs.azure.account.oauth.provider.type.lake.dfs.core.windows.net';
    expect([storeConf(azure)[key], storeConf(azure, '3.5.10')[key]]).toEqual([
      expect.stringMatching(/WorkloadIdentity/),
      expect.stringMatching(/Msi/),
    ]);
    expect(specOf({ storage: [azure] }).executor.template.metadata.labels['azure.workload.identity/use']).toBe('true');
  });

  test('Swift by default is the public endpoint of provider "openstack", in any region', () => {
    const conf = storeConf(new SwiftStorage(swift), '3.5.10');
    expect(['auth.url', 'public', 'region'].map((key) => conf[`fs.swift.service.openstack.${key}`])).toEqual([
      'https://keystone:5000/v2.0/tokens',
      'true',
      undefined,
    ]);
  });

  test("Alluxio writes through by default, and adds itself to the user's shared prefixes", () => {
    const conf = confOf({
      storage: [new AlluxioStorage({ masters: ['a:1', 'b:1'] })],
      sparkConf: { 'spark.sql.hive.metastore.sharedPrefixes': 'mine' },
    });
    expect(conf).toMatchObject({
      'alluxio.master.rpc.addresses': 'a:1,b:1',
      'alluxio.user.file.writetype.default': 'CACHE_THROUGH',
      'spark.sql.hive.metastore.sharedPrefixes': 'mine,alluxio',
    });
  });

  test('HDFS clusters are name services, "hdfs" by default, used as the pod\'s user', () => {
    const storage = [
      new HdfsStorage({ nameNode: 'a:8020' }),
      new HdfsStorage({ nameNode: ['b:8020', 'c:8020'], nameService: 'ha' }),
    ];
    expect(storeConf(storage)).toMatchObject({
      'dfs.nameservices': 'hdfs,ha',
      'dfs.namenode.rpc-address.ha.nn1': 'c:8020',
    });
    expect(envOf(specOf({ storage }).driver.template)).toEqual({});
  });
});

test.each(SPARK_MINORS)('on Spark %s, every key that the library emits is one that the jars hold', (line) => {
  const runtime = runtimeOf(line);
  const everything = (committer) => (chart) => ({
    image: built(chart, { sparkVersion: `${line}.1` }),
    storage: [
      new S3Storage({
        endpoint: 'https://s3:9000',
        credentials: S3Credentials.assumeRole(chart, 'R', {
          ...role,
          sessionName: 'a',
          source: S3Credentials.fromSecretName(chart, 'K', 'k', { sessionTokenKey: 't' }),
        }),
        encryption: { algorithm: 'SSE-C', customerKey: secret },
        throttling: { retries: 1, retryInterval: Duration.seconds(1), maxConnections: 9 },
        lacks: ['bulkDelete', 'changeDetection', 'conditionalWrites', 'listV2'],
      }),
      new GcsStorage({
        keyFile: secret,
        projectId: 'p',
        endpoint: runtime.gcs === 'hadoop' ? undefined : 'http://gcs',
      }),
    ],
    committer: committer(chart),
    checkpointLocation: 's3a://lake/c',
    metrics: { namespace: 'monitoring' },
    executor: {
      dynamicAllocation: { max: 2, idleTimeout: Duration.seconds(1) },
      decommission: true,
      offHeapMemory: Size.gibibytes(1),
      pysparkMemory: Size.gibibytes(1),
    },
  });
  const committers = [
    () => undefined,
    () => Committer.file(),
    (chart) => Committer.partitioned({ staging: StagingVolume.fromClaim(chart, 'S', 'nfs') }),
  ];
  const keys = committers.flatMap((committer) => Object.keys(confOf(everything(committer))));
  // These are looked up by scheme or by sink, and Google's connector joins its keys from a prefix and a suffix.
  // The table has no key of Hadoop's old API, and the cluster tests show that the one here is read.
  const composed =
    /^mapred\.output\.committer\.class$|factory\.scheme\.|^fs\.(AbstractFileSystem\.)?[\w-]+\.impl$|^spark\.metrics\.conf\.|^fs\.gs\.auth\./;
  const ownJar = Object.values(ownSources()).join();
  expect(keys.length).toBeGreaterThan(100);
  expect(
    [...new Set(keys)].filter(
      (key) =>
        !composed.test(key) &&
        !ownJar.includes(`"${key}"`) &&
        !keyTable()
          .get(key)
          ?.some(({ minors }) => minors.includes(runtime.minor)),
    ),
  ).toEqual([]);
});

test.each([
  ['https://s3.fr-par.scw.cloud', 'fr-par'],
  ['s3.gra.io.cloud.ovh.net/', 'gra'],
  ['https://s3.us-west-004.backblazeb2.com:443', 'us-west-004'],
  ['https://fsn1.your-objectstorage.com', 'fsn1'],
  ['https://bucket.vpce-1a2b.s3.eu-west-1.vpce.amazonaws.com', 'eu-west-1'],
  ['https://s3.rack-1.corp.example', 'us-east-1'],
])('requests to %s are signed for %s', (endpoint, region) => {
  expect(confOf({ storage: [new S3Storage({ endpoint })] })['fs.s3a.endpoint.region']).toBe(region);
});
