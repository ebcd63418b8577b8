// Every store that has a server to run against, mixed in a few jobs.
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import * as lib from '../../lib';
import { ALL_ROWS, keysOf, program, setting, useSite } from '../support/cluster';
import { gcsStore, privateKey } from '../support/gcs';
import { hostOf, runBeside, startServer } from '../support/servers';

const site = useSite('store');
const AZURE_KEY = Buffer.from('azure-hunter2-key').toString('base64');
const SWIFT_PASSWORD = 'swift-hunter2';
const stops = [];

const ROOTS = {
  gcs: 'gs://lake',
  azure: `wasb://data@lake.blob.${setting('SERVER_DOMAIN')}:10000`,
  hdfs: 'hdfs://hdfs',
  alluxio: 'alluxio:///data',
  volume: 'file:///mnt/shared',
};

beforeAll(async () => {
  stops.push(await startServer('gcs', [4443, 4444]));
  stops.push(await startServer('azurite', [10000], { env: { AZURE_KEY } }));
  stops.push(await startServer('swift', [8090, 8091, 5001], { env: { SWIFT_PASSWORD } }));
  stops.push(await startServer('hdfs', [8020, 9866]));
  stops.push(await startServer('alluxio', [19998, 29999], { variant: 'embedded' }));
  stops.push(await startServer('alluxio', [18998, 28999], { variant: 'zookeeper' }));
  const swift = `http://${setting('SERVER_ADDRESS')}:8090`;
  const headers = await runBeside(
    'curl',
    '-sfi',
    '-H',
    'x-auth-user: test:tester',
    '-H',
    `x-auth-key: ${SWIFT_PASSWORD}`,
    `${swift}/auth/v1.0`,
  );
  await runBeside('curl', '-sf', '-XPUT', '-H', /^x-auth-token: \S+/im.exec(headers)[0], `${swift}/v1/AUTH_test/swift`);
});
afterAll(() => stops.forEach((stop) => stop()));

/** Applies a chart in which these stores and the site's defaults are at hand. */
const apply = (define, sparkVersion = undefined) =>
  site.apply((chart) => {
    const connectors = ['s3', 'gcs', 'azure', 'alluxio', ...(sparkVersion ? ['swift'] : [])];
    const { credentials } = site.defaults(chart, { connectors, ...(sparkVersion && { sparkVersion }) });
    const secret = new plus.Secret(chart, 'Secrets', {
      stringData: { azure: AZURE_KEY, swift: SWIFT_PASSWORD, strategy: 'SAME_MOUNTPOINT' },
    });
    const claim = new plus.PersistentVolumeClaim(chart, 'Shared', {
      accessModes: [plus.PersistentVolumeAccessMode.READ_WRITE_MANY],
      storage: Size.gibibytes(1),
      storageClassName: setting('SHARED_STORAGE_CLASS'),
    });
    const stores = {
      gcs: gcsStore(chart),
      azure: new lib.AzureStorage({
        account: 'lake',
        endpointSuffix: `${setting('SERVER_DOMAIN')}:10000`,
        credentials: { type: 'sharedKey', key: { secret, key: 'azure' } },
      }),
      hdfs: new lib.HdfsStorage({ nameNode: `${hostOf('hdfs')}:8020`, user: 'etl' }),
      alluxio: new lib.AlluxioStorage({ masters: [`${hostOf('alluxio')}:19998`] }),
      volume: new lib.VolumeStorage({ claim, path: '/mnt/shared' }),
    };
    new lib.SparkDefaults(chart, 'Plain', {
      submitter: lib.Submitter.sparkSubmit(),
    });
    const job = (name, committers, { env, ...props }) =>
      new lib.SparkApplication(chart, name, {
        name,
        mainApplicationFile: program('stores'),
        env: { TARGETS: Object.keys(committers).join(' '), ...env },
        ...props,
      });
    define({ chart, stores, secret, claim, credentials, job });
  });

const expected = (committers) =>
  Object.fromEntries(Object.entries(committers).map(([path, committer]) => [path, { ...ALL_ROWS, committer }]));
/** Only a committer that the user names writes its name to _SUCCESS. */
const UNSIGNED = '';

describe('Spark 4', () => {
  const mixed = {
    [site.path('tls')]: UNSIGNED,
    [`${ROOTS.gcs}/four`]: UNSIGNED,
    [`${ROOTS.azure}/four`]: UNSIGNED,
    [`${ROOTS.hdfs}/four`]: UNSIGNED,
    [`${ROOTS.alluxio}/four`]: UNSIGNED,
    [`alluxio://${hostOf('alluxio')}:19998/by-address`]: UNSIGNED,
    [`${ROOTS.volume}/four`]: UNSIGNED,
    ['viewfs://lake/data/four']: UNSIGNED,
  };

  test('one job writes to S3 behind a private CA, GCS, Azure, HDFS, Alluxio, a volume and a file system of its own', async () => {
    await apply(({ chart, stores, secret, credentials, job }) => {
      const configMap = new plus.ConfigMap(chart, 'Ca', { data: { 'ca.crt': readFileSync(setting('S3_CA'), 'utf8') } });
      const s3 = new lib.S3Storage({
        endpoint: setting('S3_TLS_ENDPOINT'),
        credentials,
        caCertificate: { configMap, key: 'ca.crt' },
      });
      const view = new lib.HadoopStorage({
        scheme: 'viewfs',
        conf: { 'fs.viewfs.mounttable.lake.link./data': `${ROOTS.hdfs}/view` },
        // ViewFS does not start unless this is one of its words.
        secretConf: { 'fs.viewfs.rename.strategy': { secret, key: 'strategy' } },
      });
      job('mixed', mixed, {
        storage: [s3, view, ...Object.values(stores)],
        sparkConf: {
          'spark.eventLog.enabled': true,
          'spark.eventLog.dir': `${ROOTS.volume}/events`,
          'spark.eventLog.compress': false,
        },
        env: { LOG_COPIES: ['gcs', 'azure', 'hdfs', 'alluxio'].map((name) => `${ROOTS[name]}/events`).join(' ') },
      });
    });
    expect((await site.result('mixed')).tables).toEqual(expected(mixed));
    expect(await site.committerOf('tls')).toBe('default');
    expect((await site.ended('mixed')).log).toContain('ManifestCommitter');
  });

  test("one job reads as one S3 identity, cannot write as it, and writes to Swift's S3 API and to Alluxio through ZooKeeper", async () => {
    const targets = { 's3a://swift/four': 'directory', 'alluxio:///elected': UNSIGNED };
    await apply(({ chart, claim, job }) => {
      const certificate = readFileSync(join(tmpdir(), 'spark-constructs-servers/swift/data-main/tls.crt'), 'utf8');
      const configMap = new plus.ConfigMap(chart, 'SwiftCa', { data: { 'ca.crt': certificate } });
      const reader = new lib.S3Credentials(chart, 'Reader', keysOf('S3_READER'));
      const swift = new lib.S3Credentials(chart, 'Swift', {
        accessKeyId: 'test:tester',
        secretAccessKey: SWIFT_PASSWORD,
      });
      job(
        'two',
        { ...targets, [site.path('forbidden')]: '' },
        {
          storage: [
            new lib.S3Storage({ endpoint: setting('S3_POD_ENDPOINT'), credentials: reader, buckets: [site.name] }),
            new lib.S3Storage({
              endpoint: `https://${hostOf('swift')}:8091`,
              caCertificate: { configMap, key: 'ca.crt' },
              credentials: swift,
              eventuallyConsistent: true,
              lacks: ['conditionalWrites'],
            }),
            new lib.AlluxioStorage({ zookeeper: [`${hostOf('zookeeper')}:2181`], writeType: 'THROUGH' }),
          ],
          committer: lib.Committer.directory({ staging: lib.StagingVolume.fromClaim(chart, 'Staging', claim) }),
          env: { SOURCES: site.path('tls') },
        },
      );
    });
    const { tables, sources } = await site.result('two');
    expect(sources).toEqual({ [site.path('tls')]: ALL_ROWS });
    expect(tables).toEqual({ ...expected(targets), [site.path('forbidden')]: expect.stringContaining('AccessDenied') });
  });

  test('a history server reads the log from each store, and no key is in it', async () => {
    await apply(({ chart, stores }) => {
      for (const [name, store] of Object.entries(stores))
        new lib.HistoryServer(chart, name, { name, storage: [store], logDirectory: `${ROOTS[name]}/events` });
    });
    for (const name of Object.keys(ROOTS)) expect((await site.listed(name, 'mixed')).applications).toHaveLength(1);
    const log = await site.kubectl('exec', 'deployment/volume', '--', 'sh', '-c', 'cat /mnt/shared/events/*/events*');
    const { log: output } = await site.ended('mixed');
    await site.kubectl('delete', 'deployments', '--all');
    expect(log).toContain('fs.azure.account.key');
    expect(
      [AZURE_KEY, site.keys.secretAccessKey.slice(0, 7), privateKey.slice(100, 130)].filter((key) =>
        (log + output).includes(key),
      ),
    ).toEqual([]);
  });

  test('overwritePartitions replaces only the partitions that are written', async () => {
    await apply(({ job }) =>
      job(
        'overwrite',
        {},
        { mainApplicationFile: program('overwrite'), arguments: [site.path('overwritten')], overwritePartitions: true },
      ),
    );
    expect((await site.result('overwrite')).counts).toEqual({ 0: 50_000, 1: 10 });
  });
});

test('Spark 3.5 writes to Swift through Keystone, GCS, Azure, HDFS and Alluxio, and its history server reads from Swift', async () => {
  const targets = Object.fromEntries(
    [...Object.values(ROOTS), 'swift://swift.openstack'].map((root) => [`${root}/three`, UNSIGNED]),
  );
  await apply(({ chart, stores, secret, job }) => {
    const swift = new lib.SwiftStorage({
      authUrl: `http://${hostOf('keystone')}:5001/v2.0`,
      tenant: 'test',
      username: 'tester',
      password: { secret, key: 'swift' },
    });
    const historyServer = new lib.HistoryServer(chart, 'swift', {
      name: 'swift',
      storage: [swift],
      logDirectory: 'swift://swift.openstack/events',
    });
    job('three', targets, { storage: [swift, ...Object.values(stores)], historyServer });
  }, '3.5.10');
  expect((await site.result('three')).tables).toEqual(expected(targets));
  await site.listed('swift', 'three');
});
