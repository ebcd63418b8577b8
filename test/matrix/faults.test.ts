// Each committer, with the library's own settings, through the faults that a cluster has.
import { Size } from 'cdk8s';
import { SparkApplication, Submitter } from '../../lib';
import { ALL_ROWS, program, setting, until, useSite } from '../support/cluster';
import { startS3Proxy } from '../support/servers';
import { COMMITTER_CONF, neutralJob, withBuckets } from '../support/variants';

const site = useSite('fault');
const NAMES = Object.keys(COMMITTER_CONF);
let [proxy, variants] = [];

const start = (name, props) =>
  site.apply((chart) => {
    site.defaults(chart, {}, { endpoint: proxy.endpoint });
    new SparkApplication(chart, name, { name, submitter: Submitter.sparkSubmit(), ...props(chart) });
  });
const faultsJob = (chart) => ({
  ...neutralJob(chart, setting('SHARED_STORAGE_CLASS')),
  mainApplicationFile: program('faults'),
  env: { VARIANTS: JSON.stringify(variants), PROXY: proxy.endpoint },
});
const executor = { cores: 2 * NAMES.length, cpuRequest: 1, memory: Size.gibibytes(2) };
const eachGives = (table) => Object.fromEntries(NAMES.map((name) => [name, table]));

beforeAll(async () => {
  [proxy, variants] = [await startS3Proxy(), await withBuckets(site, COMMITTER_CONF)];
});
afterAll(() => proxy?.stop());

describe('one executor', () => {
  let result;
  beforeAll(async () => {
    await start('faults', (chart) => ({
      ...faultsJob(chart),
      executor,
      arguments: ['executor', 'throttled', 'outage', 'driver'],
    }));
    result = await site.result('faults', 'Failed');
  });

  test('killed in the middle of a write: exactly the right rows', () => {
    expect(result.executor).toMatchObject(eachGives({ ...ALL_ROWS, retried: true }));
  });

  test('S3 answering 503 to a tenth of the requests: exactly the right rows', () => {
    expect(result.throttled).toMatchObject(eachGives(ALL_ROWS));
    expect(result.throttled.proxy.refused).toBeGreaterThan(10);
  });

  test('S3 away for eight seconds: exactly the right rows', () => {
    expect(result.outage).toMatchObject(eachGives(ALL_ROWS));
    expect(result.outage.proxy.dropped).toBeGreaterThan(0);
  });

  test('the driver killed before it commits: only file v2 leaves visible output', async () => {
    const visible = async (name) =>
      (await site.keysUnder('driver/', `${site.name}-${name}`)).filter((key) => /^driver\/part=\d\/.+/.test(key))
        .length;
    const counts = Object.fromEntries(await Promise.all(NAMES.map(async (name) => [name, await visible(name)])));
    expect(counts).toEqual({ ...eachGives(0), 'file-v2': 4 });
  });
});

test('speculative duplicates: exactly the right rows', async () => {
  const sparkConf = {
    'spark.speculation': true,
    'spark.speculation.quantile': 0.5,
    'spark.speculation.multiplier': 1.1,
    'spark.scheduler.minRegisteredResourcesRatio': 1,
  };
  await start('straggler', (chart) => ({
    ...faultsJob(chart),
    executor: { ...executor, instances: 2 },
    sparkConf,
    arguments: ['straggler'],
  }));
  expect((await site.result('straggler')).straggler).toMatchObject(eachGives({ ...ALL_ROWS, retried: true }));
});

test('a streaming job that is killed resumes from its checkpoint on S3, with no row lost or doubled', async () => {
  await start('stream', () => ({
    mainApplicationFile: program('stream'),
    arguments: [site.path('numbers')],
    checkpointLocation: site.path('checkpoints'),
    retries: 1,
  }));
  const second = await until(
    'the second run',
    async () => (await site.pods('stream')).find(({ status }) => status.phase === 'Succeeded'),
    400,
  );
  const log = await site.logs(second);
  const { first, table } = JSON.parse(/^RESULT (.*)/m.exec(log)[1]);
  expect(log).toContain('AbortableStreamBasedCheckpointFileManager');
  expect(first).toBeGreaterThanOrEqual(4);
  expect(table.rows).toBeGreaterThanOrEqual((first + 4) * 1000);
  expect(table).toEqual({ rows: table.rows, distinct: table.rows, sum: (table.rows * (table.rows - 1)) / 2 });
});
