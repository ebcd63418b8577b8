// Every kind of catalog in one job, on each Spark line that has its format.
import { readFileSync } from 'node:fs';
import { Size } from 'cdk8s';
import { Catalog, HistoryServer, S3Credentials, S3Storage, SparkApplication, Submitter } from '../../lib';
import { runtimeOf, usualRelease } from '../../lib/spark';
import { ALL_ROWS, EVERY_MINOR, keysOf, setting, useSite } from '../support/cluster';
import { fileOf, hostOf, runBeside, startServer } from '../support/servers';
import { allSteps, credentialOf, listed, readDelta, STEPS, stepsJob } from '../support/tables';
import {
  awsVariables,
  PASSWORD,
  postgresIn,
  startHive,
  startPostgres,
  tableBucketRequest,
  textsAbout,
  useRestCatalog,
} from '../support/tables';

const site = useSite('catalogs');
const rest = useRestCatalog(site);
const postgres = postgresIn(site);
const SEALED = `${site.name}-sealed`;
const CUSTOMER_KEY = Buffer.from('0123456789abcdef0123456789abcdef').toString('base64');
const VENDOR = { accessKeyId: 'vendor', secretAccessKey: 'Vn3kT8y-secret' };
const stops = [];

const inSecret = (key) => ({ secret: 'more', key });

beforeAll(async () => {
  stops.push(await startPostgres(), await startHive());
  stops.push(await startServer('glue', [5555]));
  stops.push(await startServer('vending', [8343, 8191], { env: awsVariables(VENDOR) }));

  const request = await tableBucketRequest(`http://${setting('SERVER_ADDRESS')}:8343`, VENDOR, 'vended');
  const headers = [...request.headers].flatMap(([name, value]) => ['--header', `${name}: ${value}`]);
  await runBeside(
    'curl',
    '--fail-with-body',
    '--request',
    'PUT',
    ...headers,
    '--data',
    await request.text(),
    request.url,
  );
  await site.makeBucket(SEALED);
  await site.secret('more', {
    customerKey: CUSTOMER_KEY,
    vendor: credentialOf(VENDOR),
    storeCa: readFileSync(setting('S3_CA'), 'utf8'),
    vendorCa: readFileSync(fileOf('vending', 'data-main/tls.crt'), 'utf8'),
  });
});
afterAll(() => stops.forEach((stop) => stop()));

/** The keys for all buckets may only read, so each write shows that a bucket's own store was used. */
function storesIn(chart, credentials) {
  const endpoint = setting('S3_POD_ENDPOINT');
  return [
    new S3Storage({ endpoint, credentials: new S3Credentials(chart, 'Reader', keysOf('S3_READER')) }),
    new S3Storage({ endpoint, credentials, buckets: [site.name, rest.bucket] }),
    new S3Storage({
      endpoint: setting('S3_TLS_ENDPOINT'),
      credentials,
      buckets: [SEALED],
      caCertificate: inSecret('storeCa'),
      encryption: { algorithm: 'SSE-C', customerKey: inSecret('customerKey') },
    }),
  ];
}

const icebergCatalogs = () => ({
  rest: rest.catalog(),
  postgres: postgres(`s3://${SEALED}/postgres`),
  hive: Catalog.icebergHive('hive', { uri: `thrift://${hostOf('hive')}:9083`, warehouse: site.path('hive') }),
  glue: Catalog.icebergGlue('glue', {
    warehouse: `s3://${site.name}/glue`,
    options: { 'glue.endpoint': `http://${hostOf('glue')}:5555` },
  }),
  vended: Catalog.icebergRest('vended', {
    uri: `https://${hostOf('vending')}:8454`,
    warehouse: 's3://vended',
    credential: inSecret('vendor'),
    caCertificate: inSecret('vendorCa'),
    vendedCredentials: true,
  }),
});

const has = (format) => (sparkVersion) => usualRelease(format, runtimeOf(sparkVersion)) !== undefined;

test.each(EVERY_MINOR.filter(has('delta')))('Spark %s', async (sparkVersion) => {
  const name = `v${sparkVersion.replaceAll('.', '')}`;
  const iceberg = has('iceberg')(sparkVersion) ? icebergCatalogs() : {};
  // The mirror that these tests ran against lacks the AWS bundle of this line's Iceberg.
  if (sparkVersion === '3.2.1') for (const kind of ['glue', 'vended']) delete iceberg[kind];
  const tables = [...Object.keys(iceberg).map((catalog) => `${catalog}.${name}.orders`), `${name}.orders`];
  const plainFiles = site.path(`${name}/files`);
  await site.apply((chart) => {
    const { credentials } = site.defaults(chart, { sparkVersion });
    const logDirectory = site.path('events');
    new SparkApplication(chart, name, {
      ...stepsJob(name, tables, { TARGETS: plainFiles }),
      historyServer: new HistoryServer(chart, 'History', { name: `history-${name}`, logDirectory }),
      storage: storesIn(chart, credentials),
      catalogs: [...Object.values(iceberg), Catalog.delta()],
      warehouse: site.path('warehouse'),
      driver: { memory: Size.gibibytes(2) },
      sparkConf: { 'spark.eventLog.compress': false },
    });
  });
  const result = await site.result(name);
  expect(result.tables).toEqual(allSteps(tables));
  expect(result.files).toEqual({ [plainFiles]: ALL_ROWS });
  expect(await site.committerOf(`${name}/files`)).toBe('default');
  expect(listed((await readDelta(site.path(`warehouse/${name}.db/orders`))).rows)).toBe(STEPS.delete);

  const texts = await textsAbout(site, `history-${name}`, name);
  await site.kubectl('delete', 'deployment', `history-${name}`);
  if (!iceberg.rest) return;
  expect(listed((await rest.read(`${name}.orders`)).rows)).toBe(STEPS.delete);
  const [sealed] = (await site.keysUnder(`postgres/${name}`, SEALED)).filter((key) => key.endsWith('.parquet'));
  await expect(site.s3(sealed, {}, SEALED)).rejects.toThrow('400');

  for (const where of ['objects', 'pages', 'events']) expect(texts[where]).toContain('spark.sql.catalog.postgres.uri');
  // The start of each, which no format escapes.
  const secrets = [PASSWORD, VENDOR.secretAccessKey, keysOf('S3').secretAccessKey].map((secret) => secret.slice(0, 7));
  expect(Object.keys(texts).filter((where) => secrets.some((secret) => texts[where].includes(secret)))).toEqual([]);
});

test.each([
  ['Iceberg 1.12', 'newer', { icebergVersion: '1.12.0' }],
  ['Java 11', 'older', { sparkVersion: '3.5.10', javaVersion: 11 }],
])('an image with %s, and Iceberg as the catalog of the session', async (_, name, imageProps) => {
  const tables = [`postgres.${name}.orders`, `spark_catalog.${name}.orders`];
  const uri = `thrift://${hostOf('hive')}:9083`;
  await site.apply((chart) => {
    site.defaults(chart, imageProps);
    new SparkApplication(chart, name, {
      ...stepsJob(name, tables),
      submitter: Submitter.sparkSubmit(),
      warehouse: site.path('hive'),
      metastore: { uri },
      catalogs: [
        postgres(site.path('postgres')),
        Catalog.icebergHive('spark_catalog', { uri, warehouse: site.path('hive') }),
      ],
    });
  });
  expect((await site.result(name)).tables).toEqual(allSteps(tables));
});
