// Comet on real stores. bench/tpch.ts compares the rows of the TPC-H queries.
import { readFileSync } from 'node:fs';
import { acknowledge, Catalog, S3Credentials, S3Storage, SparkApplication, Submitter } from '../../lib';
import { keysOf, program, setting, useSite } from '../support/cluster';
import { allSteps, stepsJob, useRestCatalog } from '../support/tables';
import { SHARED, sharedVolume } from '../support/writes';

const site = useSite('comet');
const rest = useRestCatalog(site);
const [TLS, KEYLESS] = [`${site.name}-tls`, `${site.name}-keyless`];
const CUSTOMER_KEY = Buffer.from('0123456789abcdef0123456789abcdef').toString('base64');
const accelerated = { accelerator: 'comet', submitter: Submitter.sparkSubmit(), retries: 0 };
const endpoint = setting('S3_POD_ENDPOINT');

beforeAll(async () => {
  for (const bucket of [TLS, KEYLESS]) await site.makeBucket(bucket);
  await site.secret('more', { ca: readFileSync(setting('S3_CA'), 'utf8'), customerKey: CUSTOMER_KEY, ...keysOf('S3') });
});

const inSecret = (key) => ({ secret: 'more', key });

test.each(['4.1.4', '4.0.2'])(
  "on Spark %s it reads with each bucket's endpoint, identity and CA",
  async (sparkVersion) => {
    const name = `v${sparkVersion.replaceAll('.', '')}`;
    const roots = [
      `s3a://${site.name}`,
      `s3://${site.name}/s3`,
      `s3a://${TLS}`,
      `s3a://${KEYLESS}`,
      `file://${SHARED}`,
    ];
    const paths = roots.map((root) => `${root}/${name}`);
    await site.apply((chart) => {
      const { credentials } = site.defaults(chart, { sparkVersion });
      const nobody = new S3Credentials(chart, 'Nobody', { accessKeyId: 'nobody', secretAccessKey: 'none' });
      new SparkApplication(chart, name, {
        ...accelerated,
        name,
        mainApplicationFile: program('accelerated'),
        arguments: paths,
        // The SDK's own chain finds these, as it would a pod's identity.
        env: {
          AWS_ACCESS_KEY_ID: inSecret('accessKeyId'),
          AWS_SECRET_ACCESS_KEY: inSecret('secretAccessKey'),
          AWS_EC2_METADATA_DISABLED: 'true',
        },
        storage: [
          new S3Storage({ endpoint, credentials: nobody }),
          new S3Storage({ endpoint, credentials, buckets: [site.name] }),
          new S3Storage({
            endpoint: setting('S3_TLS_ENDPOINT'),
            credentials,
            buckets: [TLS],
            caCertificate: inSecret('ca'),
          }),
          new S3Storage({ endpoint, buckets: [KEYLESS] }),
          sharedVolume(chart),
        ],
      });
    });
    const right = { same: true, groups: 5, reads: true, computes: true };
    expect(await site.result(name)).toEqual(Object.fromEntries(paths.map((path) => [path, right])));
    expect(await site.committerOf(name)).toBe('default');
  },
);

test('where Spark reads for it, it computes on what is under SSE-C', async () => {
  const path = site.path('sealed');
  await site.apply((chart) => {
    const encryption = { algorithm: 'SSE-C', customerKey: inSecret('customerKey') };
    site.defaults(chart, {}, { endpoint: setting('S3_TLS_ENDPOINT'), caCertificate: inSecret('ca'), encryption });
    acknowledge(chart, 'comet-rows-differ');
    new SparkApplication(chart, 'Sealed', {
      ...accelerated,
      name: 'sealed',
      mainApplicationFile: program('accelerated'),
      arguments: [path],
      sparkConf: { 'spark.comet.scan.enabled': false },
    });
  });
  expect(await site.result('sealed')).toEqual({ [path]: { same: true, groups: 5, reads: false, computes: true } });
});

test('Iceberg and Delta take each step beside it', async () => {
  const tables = ['rest.shop.orders', 'shop.orders'];
  await site.apply((chart) => {
    site.defaults(chart);
    const catalogs = [rest.catalog(), Catalog.delta()];
    new SparkApplication(chart, 'Steps', {
      ...stepsJob('steps', tables),
      ...accelerated,
      catalogs,
      warehouse: site.path('warehouse'),
    });
  });
  expect((await site.result('steps')).tables).toEqual(allSteps(tables));
});

test.each(['4.1.4', '4.0.2'])("on Spark %s it gives Spark's rows in each edge case, or fails", async (sparkVersion) => {
  const name = `edges-${sparkVersion.replaceAll('.', '')}`;
  await site.apply((chart) => {
    site.defaults(chart, { sparkVersion });
    new SparkApplication(chart, name, {
      ...accelerated,
      name,
      mainApplicationFile: program('comet_differences'),
      arguments: [site.path(name)],
    });
  });
  const fails = expect.stringMatching(/^fails/);
  // Comet 1.1 gives these errors another class.
  const otherErrors = sparkVersion === '4.0.2' ? ['overflow', 'decimal division by zero'] : [];
  expect(await site.result(name)).toEqual({
    differing: [
      ['stored text that is no UTF-8', expect.stringContaining("'C1'"), fails],
      ...otherErrors.map((edge) => [edge, fails, fails]),
    ],
    native: expect.arrayContaining(['new dates', 'negative zero']),
  });
});
