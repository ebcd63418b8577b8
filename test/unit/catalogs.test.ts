import { ApiObject, JsonPatch } from 'cdk8s';
import { Construct } from 'constructs';
import {
  Catalog,
  GcsStorage,
  HistoryServer,
  S3Storage,
  SparkConnectServer,
  SparkDefaults,
  SparkImage,
  Submitter,
  ThriftServer,
} from '../../lib';
import { contextsOf } from '../../lib/constructs/parts/spark-image';
import { BINDING, glue, hive, jdbc, lagging, on, RAW_DELTA, rest, secret, within } from '../support/cases';
import { built, chartOf, declared, driverConfOf, envOf, findings, job, podsOf, synth } from '../support/synth';

/** The options of one catalog, with its class under "class". */
function optionsOf(name, props) {
  const entries = Object.entries(driverConfOf(props)).map(([key, value]) => [key.split('.'), value]);
  const own = entries.filter(([parts]) => parts.slice(0, 4).join('.') === `spark.sql.catalog.${name}`);
  return Object.fromEntries(own.map(([parts, value]) => [parts.slice(4).join('.') || 'class', value]));
}

const onLine = (sparkVersion, props) => (chart) => ({ image: built(chart, { sparkVersion }), ...props });
const HADOOP_FILES = { 'io-impl': 'org.apache.iceberg.hadoop.HadoopFileIO' };
const ICEBERG = { class: 'org.apache.iceberg.spark.SparkCatalog', ...HADOOP_FILES };
const ICEBERG_EXTENSION = 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions';
const fromSecret = { secretKeyRef: { name: 'keys', key: 'key' } };

describe('conf', () => {
  test('a REST catalog asks for no scope, token server or vended keys unless told to', () => {
    expect(optionsOf('lake', { catalogs: [rest()] })).toEqual({
      ...ICEBERG,
      type: 'rest',
      uri: 'https://catalog.example.com',
    });
    const given = {
      uri: 'https://example.com/api/catalog/v1/',
      scope: 'ALL',
      oauth2ServerUri: 'https://id.example.com/token',
    };
    expect(optionsOf('lake', { catalogs: [rest(given)] })).toMatchObject({
      uri: 'https://example.com/api/catalog',
      scope: 'ALL',
      'oauth2-server-uri': 'https://id.example.com/token',
    });
  });

  test.each([Submitter.kubeflow(), Submitter.apache(), Submitter.sparkSubmit()])(
    'secrets are variables, under submitter %#',
    (submitter) => {
      const props = {
        submitter,
        catalogs: [rest({ credential: secret }), rest({ token: secret }, 'other'), jdbc({ password: secret })],
      };
      const env = envOf(podsOf(props)[0]);
      expect(env[/^env:(\w+)$/.exec(optionsOf('lake', props).credential)[1]]).toEqual(fromSecret);
      expect(env[/^env:(\w+)$/.exec(optionsOf('other', props).token)[1]]).toEqual(fromSecret);
      expect(env[/^\$\{env:(\w+)\}$/.exec(optionsOf('db', props)['jdbc.password'])[1]]).toEqual(fromSecret);
      expect(findings(job(props))).toEqual([]);
    },
  );

  test("before Spark 4.1, a class of ours reads the database's password", () => {
    expect(optionsOf('db', onLine('4.0.2', { catalogs: [jdbc({ password: secret })] }))).toMatchObject({
      'catalog-impl': 'sparkconstructs.iceberg.JdbcCatalog',
      'jdbc.password': expect.stringMatching(/^env:CATALOG_PASSWORD_/),
    });
    expect(optionsOf('db', onLine('4.0.2', { catalogs: [jdbc()] }))['catalog-impl']).toBe(
      'org.apache.iceberg.jdbc.JdbcCatalog',
    );
  });

  test("Glue's region is the prop, or that of the warehouse's store, or left to the pod", () => {
    const storage = [new S3Storage({ region: 'us-east-2' }), new S3Storage({ region: 'eu-west-1', buckets: ['lake'] })];
    expect(optionsOf('glue', { storage, catalogs: [glue({ region: 'ap-south-1' })] })['client.region']).toBe(
      'ap-south-1',
    );
    expect(optionsOf('glue', { storage, catalogs: [glue()] })['client.region']).toBe('eu-west-1');
    expect(optionsOf('glue', { catalogs: [glue()] })).toEqual({
      ...ICEBERG,
      'catalog-impl': 'org.apache.iceberg.aws.glue.GlueCatalog',
      warehouse: 's3://lake/glue',
    });
  });

  test("vended keys are used with the endpoint and encryption of the warehouse's store", () => {
    const encryption = { algorithm: 'SSE-KMS', kmsKey: 'alias/lake' };
    const storage = [new S3Storage(), new S3Storage({ endpoint: 'minio:9000', buckets: ['lake'], encryption })];
    const options = optionsOf('lake', {
      storage,
      catalogs: [rest({ warehouse: 's3://lake', vendedCredentials: true })],
    });
    expect(options).toMatchObject({
      'header.X-Iceberg-Access-Delegation': 'vended-credentials',
      's3.endpoint': 'https://minio:9000',
      's3.path-style-access': 'true',
      's3.sse.type': 'kms',
      's3.sse.key': 'alias/lake',
    });
    expect(options).not.toHaveProperty('io-impl');
  });

  test("extensions are the user's, and then each format's once", () => {
    const sparkConf = { 'spark.sql.extensions': `com.example.Rules, ${ICEBERG_EXTENSION}` };
    const conf = driverConfOf({ sparkConf, jars: ['/opt/rules.jar'], catalogs: [rest(), Catalog.delta(), hive()] });
    expect(conf).toMatchObject({
      ...RAW_DELTA,
      'spark.sql.extensions': `com.example.Rules,${ICEBERG_EXTENSION},${RAW_DELTA['spark.sql.extensions']}`,
    });
  });

  test('Iceberg wraps the catalog of the session', () => {
    expect(optionsOf('spark_catalog', { catalogs: [hive('spark_catalog')] }).class).toBe(
      'org.apache.iceberg.spark.SparkSessionCatalog',
    );
  });

  test("options replace the library's defaults, and may not contradict a prop", () => {
    const options = { 'io-impl': 'com.example.Files', 'table-default.format-version': 3 };
    expect(optionsOf('lake', { catalogs: [rest({ options })] })).toMatchObject({
      ...options,
      'table-default.format-version': '3',
    });
    expect(findings(job({ catalogs: [rest({ options: { type: 'hadoop' } })] }))).toMatchObject([
      { id: 'conf-clash', fix: expect.stringContaining("Catalog.icebergRest('lake').options") },
    ]);
  });

  test("a catalog's CA is trusted, and its warehouse implies a store", () => {
    const props = { storage: [], catalogs: [rest({ caCertificate: secret, warehouse: 'gs://lake' })] };
    expect(podsOf({ ...props, storage: [new GcsStorage()] })[0].spec.initContainers.map(({ name }) => name)).toEqual([
      'trust-private-ca',
    ]);
    expect(findings(job(props))).toMatchObject([
      { id: 'store-not-listed', at: "Catalog.icebergRest('lake').warehouse" },
    ]);
  });
});

test('shared catalogs reach jobs and session servers, which cache no table, and a job can opt out', () => {
  const objects = synth((chart) => {
    new SparkDefaults(chart, 'Defaults', { image: built(chart), storage: [new S3Storage()], catalogs: [rest()] });
    new HistoryServer(chart, 'History', { name: 'history', logDirectory: 's3a://lake/events' });
    new SparkConnectServer(chart, 'Connect', { name: 'connect', token: secret });
    new ThriftServer(chart, 'Thrift', { name: 'thrift', password: secret });
    job()(chart);
    job({ name: 'plain', catalogs: [] })(new Construct(chart, 'Other'));
  });
  const having = (text) =>
    objects.filter((object) => JSON.stringify(object).includes(text)).map(({ metadata }) => metadata.name);
  expect(having('catalog.lake.uri')).toEqual(['connect', 'thrift', 'job']);
  expect(having('catalog.lake.cache-enabled=false')).toEqual(['connect', 'thrift']);
});

test('a patched job keeps what is known of its catalogs', () => {
  const define = (chart) => {
    const made = job({ image: declared(chart), catalogs: [rest()] })(chart);
    ApiObject.of(made).addJsonPatch(JsonPatch.add('/spec/timeToLiveSeconds', 60));
  };
  expect(findings(define).map(({ id }) => id)).toContain('missing-connector');
});

describe('images', () => {
  const filesOf = (define) => contextsOf(chartOf(define).node.root).at(-1).written;

  /** Every coordinate that a build downloads, without its group. */
  function jarsOf(imageProps, props) {
    const files = filesOf(within(imageProps, props));
    const poms = `${files['pom.xml']}${files['aws-sdk.xml']}`.replace(
      /<(plugin|exclusions)>.*?<\/(version|exclusions)>/gs,
      '',
    );
    return [...poms.matchAll(/<artifactId>([^<]*)<\/artifactId><version>([^<]*)/g)].map(([, ...parts]) =>
      parts.join(':'),
    );
  }
  const formatsIn = (imageProps, catalogs = [rest(), Catalog.delta()]) =>
    jarsOf(imageProps, { catalogs })
      .filter((jar) => /iceberg|delta/.test(jar))
      .sort();

  test.each([
    [{ sparkVersion: '3.2.1' }, 'delta-core_2.12:2.0.2', '3.2_2.12:1.4.2'],
    [{ sparkVersion: '3.3.4' }, 'delta-core_2.12:2.3.0', '3.3_2.12:1.6.1'],
    [{ sparkVersion: '3.4.3' }, 'delta-core_2.12:2.4.0', '3.4_2.12:1.5.2'],
    [{ sparkVersion: '3.5.2' }, 'delta-spark_2.12:3.2.0', '3.5_2.12:1.11.0'],
    [{ sparkVersion: '3.5.10' }, 'delta-spark_2.12:3.3.3', '3.5_2.12:1.11.0'],
    [{ sparkVersion: '3.5.10', javaVersion: 11 }, 'delta-spark_2.12:3.3.3', '3.5_2.12:1.10.1'],
    [{ sparkVersion: '3.5.10', javaVersion: 8 }, 'delta-spark_2.12:3.3.3', '3.5_2.12:1.6.1'],
    [{ sparkVersion: '4.0.2' }, 'delta-spark_4.0_2.13:4.4.1', '4.0_2.13:1.11.0'],
    [{ sparkVersion: '4.0.2', deltaVersion: '4.0.1' }, 'delta-spark_2.13:4.0.1', '4.0_2.13:1.11.0'],
    [{}, 'delta-spark_4.1_2.13:4.4.1', '4.1_2.13:1.11.0'],
    [{ icebergVersion: '1.12.0' }, 'delta-spark_4.1_2.13:4.4.1', '4.1_2.13:1.12.0'],
    [
      { packages: ['io.delta:delta-spark_2.13:4.3.1', 'org.apache.iceberg:iceberg-spark-runtime-4.1_2.13:1.12.0'] },
      'delta-spark_4.1_2.13:4.3.1',
      '4.1_2.13:1.12.0',
    ],
  ])('%j gains %s and Iceberg %s', (imageProps, delta, iceberg) => {
    expect(formatsIn(imageProps)).toEqual([delta, `iceberg-spark-runtime-${iceberg}`]);
  });

  test.each([
    ['3.5.10', ['aws-java-sdk-bundle:1.12.262', 'iceberg-aws-bundle:1.11.0']],
    ['4.0.2', ['bundle:2.29.52']],
    ['4.1.4', ['bundle:2.29.52']],
  ])('on Spark %s, Glue gets one copy of an SDK that it runs on', (sparkVersion, bundles) => {
    expect(
      jarsOf({ sparkVersion }, { catalogs: [glue()] })
        .filter((jar) => jar.includes('bundle'))
        .sort(),
    ).toEqual(bundles);
  });

  test("Kafka's jar is that of the Spark release, and PostgreSQL's comes with its catalog", () => {
    expect(jarsOf({ connectors: ['kafka'] }, { catalogs: [jdbc()] })).toEqual(
      expect.arrayContaining(['spark-sql-kafka-0-10_2.13:4.1.4', 'postgresql:42.7.15']),
    );
  });

  test('a built image and an application image compile the class that reads a password', () => {
    const props = { sparkVersion: '4.0.2', connectors: ['iceberg'] };
    const onTop = (chart) => new SparkImage(chart, 'OnTop', { base: declared(chart, props), repository: 'a' });
    for (const define of [(chart) => built(chart, props), onTop])
      expect(Object.keys(filesOf(define))).toContain('jvm/src/main/java/sparkconstructs/iceberg/JdbcCatalog.java');
  });
});

describe('bad input', () => {
  const SEALED = [new S3Storage({ encryption: { algorithm: 'SSE-C', customerKey: secret } })];

  test.each([
    ["Catalog.icebergRest('lake').uri", () => Catalog.icebergRest('lake', {})],
    ["Catalog.icebergRest('lake').uri", () => rest({ uri: 'https://id:hunter2@example.com' })],
    ["Catalog.icebergRest('lake').credential", () => rest({ credential: 'id:hunter2' })],
    ["a key of Catalog.icebergRest('lake').options", () => rest({ options: { token: 'hunter2' } })],
    ["a key of Catalog.icebergRest('lake').options", () => rest({ options: { 'spark.sql.catalog.lake.prefix': 'a' } })],
    ["Catalog.icebergRest('lake').vendedCredentials", () => rest({ vendedCredentials: true }), SEALED],
    ['Catalog.icebergRest.name', () => rest({}, 'my.lake')],
    ["Catalog.icebergJdbc('db').uri", () => jdbc({ uri: 'jdbc:postgresql://db/a?user=a&password=hunter2' })],
    ["Catalog.icebergJdbc('db').uri", () => jdbc({ uri: 'postgresql://a:hunter2@db/a' })],
    ["Catalog.icebergJdbc('db').password", () => jdbc({ password: 'hunter2' })],
    ["Catalog.icebergGlue('glue').warehouse", () => glue({ warehouse: 'lake' })],
    ['catalogs[0]', () => 'delta'],
  ])('%s', (at, make, storage = [new S3Storage()]) => {
    const found = findings(job({ storage, catalogs: [make()] }));
    expect(found).toMatchObject([{ id: 'invalid-prop', path: 'test/Job', at }]);
    expect(JSON.stringify(found)).not.toContain('hunter2');
  });

  test('each refusal names the way that works', () => {
    const fixOf = (define) => findings(define).map(({ severity, fix }) => `${severity}: ${fix}`);
    expect(fixOf(within({ sparkVersion: '4.2.1' }, { catalogs: [rest()] }))).toEqual([
      expect.stringMatching(/^error: Use Spark 4.1\b/),
    ]);
    expect(fixOf((chart) => built(chart, { packages: ['io.delta:delta-spark_2.13:4.4.1'] }))).toEqual([
      'error: The image has Spark 4.1 on Scala 2.13. Use io.delta:delta-spark_4.1_2.13:4.4.1.',
    ]);
    expect(fixOf(job({ catalogs: [Catalog.delta(), hive('spark_catalog')] }))).toEqual([
      expect.stringMatching(/^error: Rename the Iceberg catalog/),
    ]);
  });

  test('dynamic overwrite is no error beside a catalog, on a release where an overwrite of files would fail aloud', () => {
    const image = (chart) => declared(chart, { sparkVersion: '4.1.4', connectors: ['s3', 'iceberg'] });
    const sparkConf = { ...BINDING, 'spark.sql.sources.partitionOverwriteMode': 'dynamic' };
    const errorsOf = (props) =>
      findings(job((chart) => ({ image: image(chart), ...props(chart) }))).filter(
        ({ severity }) => severity === 'error',
      );
    for (const props of [() => ({ sparkConf }), (chart) => ({ ...lagging(chart), overwritePartitions: true })]) {
      expect(errorsOf(props)).not.toEqual([]);
      expect(errorsOf((chart) => ({ ...props(chart), catalogs: [rest()] }))).toEqual([]);
    }
  });
});

describe('catalogs that are run by others', () => {
  const lakeOf = (props, more = {}) => optionsOf('lake', { catalogs: [rest(props)], ...more });
  const pomOf = (sparkVersion, props) => contextsOf(chartOf(on(sparkVersion, props)).node.root)[0].written['pom.xml'];
  const signed = { 'rest.sigv4-enabled': true };

  test('Polaris gets the scope that it wants, unless another is given', () => {
    const polaris = { uri: 'https://polaris.example.com/api/catalog/', credential: secret };
    const others = [
      { ...polaris, scope: 'PRINCIPAL_ROLE:etl' },
      { ...polaris, oauth2ServerUri: 'https://id/token' },
      { credential: secret },
    ];
    expect([polaris, ...others].map((props) => lakeOf(props).scope)).toEqual([
      'PRINCIPAL_ROLE:ALL',
      'PRINCIPAL_ROLE:etl',
      undefined,
      undefined,
    ]);
  });

  test("S3 Tables gets Iceberg's own client for AWS, whatever store is beside it", () => {
    const tables = {
      uri: 'https://s3tables.eu-west-1.amazonaws.com/iceberg',
      warehouse: 'arn:aws:s3tables:eu-west-1:1:bucket/a',
      options: signed,
    };
    const options = lakeOf(tables, { storage: [new S3Storage({ endpoint: 'https://minio.example.com' })] });
    expect(options).toMatchObject({ 'io-impl': 'org.apache.iceberg.aws.s3.S3FileIO', 'client.region': 'eu-west-1' });
    expect(options['s3.endpoint']).toBeUndefined();
  });

  test("Glue's REST API gets the SDK that signs, and its files go through the stores", () => {
    const props = { uri: 'https://glue.eu-west-1.amazonaws.com/iceberg', warehouse: '123456789012', options: signed };
    expect(lakeOf(props)['io-impl']).toContain('HadoopFileIO');
    expect(pomOf('3.5.10', { catalogs: [rest(props)] })).toContain('iceberg-aws-bundle');
  });

  test("vended keys bring the client for the warehouse's cloud, and for each store's", () => {
    const vended = (warehouse) => [rest({ warehouse, vendedCredentials: true })];
    expect(pomOf('4.1.4', { catalogs: vended('gs://lake') })).toContain('iceberg-gcp-bundle');
    expect(pomOf('4.1.4', { catalogs: vended('lake'), storage: [new GcsStorage()] })).toContain('iceberg-gcp-bundle');
    expect(pomOf('4.1.4', { catalogs: vended('abfss://a@b.dfs.core.windows.net') })).toContain('iceberg-azure-bundle');
    expect(pomOf('4.1.4', { catalogs: vended('lake') })).not.toMatch(/iceberg-(gcp|azure)/);
  });
});
