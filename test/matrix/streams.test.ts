// From a real Kafka broker into tables.
import { join } from 'node:path';
import { define as lakehouse } from '../../examples/lakehouse/chart';
import { Catalog, SparkApplication } from '../../lib';
import { keysOf, program, ROOT, setting, until, useSite } from '../support/cluster';
import { fileOf, hostOf, runBeside, startServer } from '../support/servers';
import { credentialOf, readDelta, useRestCatalog } from '../support/tables';

let stop;
beforeAll(async () => (stop = await startServer('kafka', [9092])));
afterAll(() => stop?.());

const brokers = () => `${hostOf('kafka')}:9092`;

function produce(topic, first, end) {
  const command = [fileOf('kafka', 'env/bin/python'), join(ROOT, 'test/servers/produce.py')];
  return runBeside(...command, `${setting('SERVER_ADDRESS')}:9092`, topic, `${first}`, `${end}`);
}

describe('a driver that dies between the commit of a table and that of its checkpoint', () => {
  const site = useSite('kafka');
  const rest = useRestCatalog(site);

  test.each(['3.3.4', '3.5.10', '4.1.4'])('resumes with each row once, on Spark %s', async (sparkVersion) => {
    const name = `v${sparkVersion.replaceAll('.', '')}`;
    await produce(name, 0, 5000);
    await site.apply((chart) => {
      site.defaults(chart, { sparkVersion, connectors: ['s3', 'kafka'] });
      new SparkApplication(chart, name, {
        name,
        mainApplicationFile: program('kafka_sinks'),
        arguments: [brokers(), name, `rest.${name}.ids`, site.path(`${name}/ids`)],
        catalogs: [rest.catalog(), Catalog.delta()],
        checkpointLocation: site.path(`${name}/checkpoints`),
        retries: 'always',
      });
    });
    const ended = async () => (await site.pods(name)).some(({ status }) => status.phase === 'Succeeded');
    await until('the second attempt to end', ended);
    // Spark shares a batch's 1,000 out among the partitions, and rounds each share down.
    expect((await site.keysUnder(`${name}/checkpoints/killed`)).join()).toMatch(/killed-at-(999|1000)-\1$/);
    const all = { rows: 5000, distinct: 5000, sum: 12_497_500 };
    expect(await site.result(name)).toMatchObject({ first: [0, 0], iceberg: all, delta: all });
  });
});

describe.each(['4.1.4', '3.5.10'])('the lakehouse example on Spark %s', (sparkVersion) => {
  const site = useSite('lakehouse');
  const rest = useRestCatalog(site);
  const clicks = () => rest.read('web.clicks');
  const holding = (count) =>
    until(`${count} clicks`, async () => (await clicks().catch(() => undefined))?.rows.length >= count);
  const ids = async () => (await clicks()).rows.map(({ id }) => id).sort((a, b) => a - b);
  const upTo = (count) => Array.from({ length: count }, (_, id) => id);
  const parquetFiles = async (...where) => (await site.keysUnder(...where)).filter((key) => key.endsWith('.parquet'));

  /** Runs a scheduled job now. */
  async function runNow(job, name, change = (template) => template) {
    const { apiVersion, spec } = await site.get('scheduledsparkapplication', job);
    await site.kubectl('delete', 'pods', '--selector', `spark-constructs/workload=${job}`);
    await site.create({ apiVersion, kind: 'SparkApplication', metadata: { name }, spec: change(spec.template) });
    const { phase, log } = await site.ended(job);
    expect(phase === 'Succeeded' || log.slice(-5000)).toBe(true);
  }

  test('its stream is killed while messages arrive, and has each of them once', async () => {
    // Each Spark gets a broker with an empty topic.
    stop();
    stop = await startServer('kafka', [9092], { variant: sparkVersion });
    const { accessKeyId: AWS_ACCESS_KEY_ID, secretAccessKey: AWS_SECRET_ACCESS_KEY } = site.keys;
    await site.secret('lake', { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, credential: credentialOf(keysOf('S3')) });
    await produce('clicks', 0, 1000);
    await site.apply((chart) => {
      lakehouse(chart, {
        registry: setting('REGISTRY'),
        sparkVersion,
        sparkMirror: process.env.TEST_SPARK_MIRROR,
        endpoint: setting('S3_POD_ENDPOINT'),
        bucket: site.name,
        catalog: setting('CATALOG_POD_URI'),
        warehouse: rest.warehouse,
        brokers: brokers(),
      });
    });
    // The clock must not start a run of its own.
    for (const job of ['report', 'upkeep'])
      await site.kubectl(
        'patch',
        'scheduledsparkapplication',
        job,
        '--type=merge',
        '--patch',
        '{"spec":{"suspend":true}}',
      );

    await holding(1000);
    await produce('clicks', 1000, 2000);
    await holding(2000);
    await produce('clicks', 2000, 3000);
    await site.kubectl('delete', 'pod', 'clicks-driver', '--force', '--grace-period=0');
    await produce('clicks', 3000, 4000);
    await holding(4000);
    await produce('clicks', 4000, 5000);
    await holding(5000);
    expect(await ids()).toEqual(upTo(5000));
  });

  test('its upkeep compacts, expires and vacuums beside the stream, and changes no row', async () => {
    for (const name of ['first', 'second']) await runNow('report', name);
    const before = {
      clicks: await clicks(),
      pages: await readDelta(site.path('pages')),
      files: await parquetFiles('pages/'),
    };
    expect(before.clicks.files).toBeGreaterThan(4);
    expect(before.files.length).toBeGreaterThan(before.pages.files);

    await runNow('upkeep', 'keeps-nothing', (template) => {
      const now = JSON.parse(JSON.stringify(template).replaceAll('"168"', '"0"'));
      return {
        ...now,
        sparkConf: { ...now.sparkConf, 'spark.databricks.delta.retentionDurationCheck.enabled': 'false' },
      };
    });
    expect(await clicks()).toMatchObject({ files: 1, versions: 1 });
    expect(await parquetFiles('', rest.bucket)).toHaveLength(1);
    const pages = await readDelta(site.path('pages'));
    expect(pages).toEqual(before.pages);
    expect(pages.rows.map(({ page, count }) => `${page} ${count}`).sort()).toEqual(['/0 2500', '/1 2500']);
    expect(await parquetFiles('pages/')).toHaveLength(pages.files);

    await produce('clicks', 5000, 6000);
    await holding(6000);
    expect(await ids()).toEqual(upTo(6000));
  });
});
