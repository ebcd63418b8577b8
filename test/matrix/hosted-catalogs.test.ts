// Catalogs that cannot run here, as a front before SeaweedFS's plays them, and Iceberg's own client for GCS.
import { acknowledge, Catalog, S3Storage, SparkApplication, Submitter } from '../../lib';
import { keysOf, setting, useSite } from '../support/cluster';
import { gcsStore } from '../support/gcs';
import { hostOf, startServer } from '../support/servers';
import { allSteps, credentialOf, stepsJob, useRestCatalog } from '../support/tables';

const site = useSite('hosted');
const { bucket, warehouse } = useRestCatalog(site);
const front = (port) => `http://${hostOf('front')}:${port}`;
const stops = [];

beforeAll(async () => {
  const [CATALOG_PORT, S3_PORT] = ['CATALOG_POD_URI', 'S3_POD_ENDPOINT'].map((name) => new URL(setting(name)).port);
  const env = { CATALOG_PORT, S3_PORT, CREDENTIAL: credentialOf(keysOf('S3')) };
  stops.push(await startServer('catalog-front', [8192, 8193], { env }));
});
afterAll(() => stops.forEach((stop) => stop()));

async function expectEveryStep(name, sparkVersion, table, propsIn) {
  await site.apply((chart) => {
    const props = propsIn(chart, site.defaults(chart, { sparkVersion }));
    new SparkApplication(chart, name, { ...stepsJob(name, [table]), submitter: Submitter.sparkSubmit(), ...props });
  });
  expect((await site.result(name)).tables).toEqual(allSteps([table]));
}

test('on Spark 3.5, a catalog that wants signed requests, with a bucket that refuses to list', () =>
  expectEveryStep('signed', '3.5.10', 'aws.signed.orders', (_, { credentials, s3 }) => {
    const options = { 'rest.sigv4-enabled': true, 'rest.signing-name': 's3tables', 'rest.signing-region': 'us-east-1' };
    return {
      storage: [s3, new S3Storage({ endpoint: front(8193), credentials, buckets: [bucket] })],
      catalogs: [Catalog.icebergRest('aws', { uri: `${front(8192)}/iceberg`, warehouse, options })],
    };
  }));

test("a catalog that wants Polaris's scope", () =>
  expectEveryStep('polaris', '4.1.4', 'polaris.scoped.orders', () => {
    const credential = { secret: 'catalog', key: 'credential' };
    return { catalogs: [Catalog.icebergRest('polaris', { uri: `${front(8192)}/api/catalog`, warehouse, credential })] };
  }));

test("beside a catalog that vends keys, a GcsStorage brings what Iceberg's own client needs for a token", async () => {
  stops.push(await startServer('gcs', [4443, 4444]));
  await expectEveryStep('gcs', '4.1.4', 'given.vended.orders', (chart) => {
    acknowledge(chart, 'catalog-store-unsafe', 'possible-secret');
    // No catalog here keeps tables on GCS, so a second one is given what such a catalog would send.
    const given = {
      '': 'org.apache.iceberg.spark.SparkCatalog',
      '.type': 'hadoop',
      '.warehouse': 'gs://lake/tables',
      '.io-impl': 'org.apache.iceberg.io.ResolvingFileIO',
      '.gcs.service.host': `http://${hostOf('gcs')}:4443`,
      '.gcs.project-id': 'test',
      '.gcs.oauth2.token': 'vended',
    };
    return {
      storage: [gcsStore(chart)],
      catalogs: [Catalog.icebergRest('vending', { uri: front(8192), vendedCredentials: true })],
      sparkConf: Object.fromEntries(
        Object.entries(given).map(([key, value]) => [`spark.sql.catalog.given${key}`, value]),
      ),
    };
  });
});
