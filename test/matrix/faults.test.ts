// Each committer, with the library's own settings, through the faults that a cluster has.
import { Size } from 'cdk8s';
import { Catalog, Committer, GcsStorage, SparkApplication, Submitter } from '../../lib';
import { ALL_ROWS, CONNECTORS, program, setting, until, useSite } from '../support/cluster';
import { gcsStore } from '../support/gcs';
import { runBeside, startS3Proxy, startServer } from '../support/servers';
import { confFor, neutralJob, s3Committers, withBuckets } from '../support/variants';

const askGcs = (path) =>
  runBeside('curl', '-sf', `http://${setting('SERVER_ADDRESS')}:4443/storage/v1/b/lake/o${path}`);

const overwrites = (name) => name.startsWith('overwrite');

let proxy;
beforeAll(async () => (proxy = await startS3Proxy()));
afterAll(() => proxy?.stop());

describe.each(['3.5.10', '4.1.4', '4.3.0'])('Spark %s', (sparkVersion) => {
  const site = useSite('fault');
  const plain = s3Committers(sparkVersion);
  const onS3 = { ...plain, overwrite: plain.default, 'overwrite-staged': plain.partitioned };
  // Spark 3 has no manifest committer, and the GCS connector of 4.3 takes no endpoint. S3's faults do not reach it.
  const onGcs =
    sparkVersion === '4.1.4'
      ? [
          {
            name: 'manifest',
            conf: confFor(sparkVersion, () => Committer.manifest(), new GcsStorage()),
            root: 'gs://lake',
          },
        ]
      : [];
  const names = [...Object.keys(onS3), ...onGcs.map(({ name }) => name)];
  let variants, stopGcs;

  const start = (name, props) =>
    site.apply((chart) => {
      const { s3 } = site.defaults(chart, { sparkVersion, connectors: CONNECTORS }, { endpoint: proxy.endpoint });
      const storage = [s3, ...onGcs.map(() => gcsStore(chart))];
      new SparkApplication(chart, name, { name, storage, submitter: Submitter.sparkSubmit(), ...props(chart) });
    });
  const faultsJob = (chart) => ({
    ...neutralJob(chart, setting('SHARED_STORAGE_CLASS')),
    mainApplicationFile: program('faults'),
    env: { VARIANTS: JSON.stringify(variants), PROXY: proxy.endpoint },
  });
  const executor = { cores: 2 * names.length, cpuRequest: 1, memory: Size.gibibytes(2) };
  const startOnOneExecutor = (name, ...faults) =>
    start(name, (chart) => ({ ...faultsJob(chart), executor, arguments: faults }));
  const eachGives = (table) =>
    Object.fromEntries(names.map((name) => [name, { ...table, untouched: overwrites(name) ? 10 : 0 }]));

  async function resultOfRetry(name) {
    const succeeded = async () => (await site.pods(name)).find(({ status }) => status.phase === 'Succeeded');
    const log = await site.logs(await until(`the second run of ${name}`, succeeded, 400));
    return { log, ...JSON.parse(/^RESULT (.*)/m.exec(log)[1]) };
  }

  beforeAll(async () => {
    variants = [...(await withBuckets(site, onS3)), ...onGcs];
    if (onGcs.length > 0) stopGcs = await startServer('gcs', [4443, 4444]);
  });
  afterAll(() => stopGcs?.());

  describe('one executor', () => {
    let result;
    beforeAll(async () => {
      // From Spark 4.2, a killed executor's replacement may run one task at a time. The other faults need the variants
      // to write at once, so a kill is the last thing in its job.
      await startOnOneExecutor('faults', 'throttled', 'outage', 'executor');
      result = await site.result('faults');
    });

    test('killed in the middle of a write: exactly the right rows', () => {
      expect(result.executor).toMatchObject(eachGives({ ...ALL_ROWS, retried: true }));
    });

    test('each variant ran the committer that it stands for', async () => {
      const committers = Object.keys(onS3).map((name) => site.committerOf('executor', `${site.name}-${name}`));
      expect(await Promise.all(committers)).toEqual([
        'default',
        'magic',
        'directory',
        'partitioned',
        'file',
        'file',
        'default',
        'partitioned',
      ]);
      if (onGcs.length > 0) expect(await askGcs('/executor%2F_SUCCESS?alt=media')).toContain('ManifestCommitter');
    });

    test('S3 answering 503 to a tenth of the requests: exactly the right rows', () => {
      expect(result.throttled).toMatchObject(eachGives(ALL_ROWS));
      expect(result.throttled.proxy.refused).toBeGreaterThan(10);
    });

    test('S3 away for eight seconds: exactly the right rows', () => {
      expect(result.outage).toMatchObject(eachGives(ALL_ROWS));
      expect(result.outage.proxy.dropped).toBeGreaterThan(0);
    });

    test('the driver killed before it commits: only file v2 leaves visible output, and old partitions stay', async () => {
      await startOnOneExecutor('killed', 'driver');
      await site.result('killed', 'Failed');
      const keysOf = async (name) =>
        name in onS3
          ? site.keysUnder('driver/', `${site.name}-${name}`)
          : JSON.parse(await askGcs('?prefix=driver/')).items.map((item) => item.name);
      const visible = async (name) => (await keysOf(name)).filter((key) => /^driver\/part=\d\/.+/.test(key)).length;
      const counts = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await visible(name)])));
      const before = Object.fromEntries(names.map((name) => [name, overwrites(name) ? 3 : 0]));
      expect(counts).toEqual({ ...before, 'file-v2': 4 });
    });

    test('the driver killed at each step of a commit: no row is lost, and the retry ends with exact rows', async () => {
      const killedBefore = names.filter(overwrites).map((name) => `s3a://${site.name}-${name}/driver`);
      await start('cut', () => ({
        mainApplicationFile: program('cut_commit'),
        arguments: [site.path('cut'), ...killedBefore],
        env: { PROXY: proxy.endpoint },
        // Each request that is held keeps a thread and a connection.
        hadoopConf: { 'fs.s3a.threads.max': 200, 'fs.s3a.connection.maximum': 400 },
        retries: 1,
      }));
      const { found, others, retried, copies } = await resultOfRetry('cut');
      const exact = (rows) => ({ rows, distinct: rows, marked: true, unfinished: false });
      expect(others).toEqual([exact(30), exact(30)]);
      for (const [write, rows] of Object.entries({ compact: 30, replace: 100, magic: 30 })) {
        expect(Math.min(...found[write].map(({ distinct }) => distinct))).toBe(30);
        const torn = found[write].filter((table) => ![30, rows].includes(table.rows));
        expect(new Set(torn.map(({ marked }) => marked))).toEqual(new Set([false]));
        expect(retried[write]).toEqual(Array(14).fill(exact(rows)));
        // The steps reached from before the first change to after the last.
        expect([found[write][0], found[write].at(-1)]).toEqual([exact(30), exact(rows)]);
      }
      expect(copies).toBe(0);
    });
  });

  // Delta has no release for Spark 4.3.
  if (sparkVersion !== '4.3.0')
    test('two drivers that write to one table at once: each overwrite is whole, and no append is lost', async () => {
      for (const index of [0, 1]) {
        await start(`race-${index}`, () => ({
          mainApplicationFile: program('race'),
          arguments: [site.path('race'), index],
          catalogs: [Catalog.delta()],
          sparkConf: { 'spark.databricks.delta.snapshotPartitions': 1 },
          env: { PROXY: proxy.endpoint },
        }));
      }
      const [result] = await Promise.all([site.result('race-0'), site.result('race-1')]);
      const both = { 0: 600, 1: 600 };
      expect(result).toMatchObject({ overwritten: Array(12).fill([100]), appended: both, delta: both });
      // One is the second driver's test of the store.
      expect(result.conflicts).toBeGreaterThan(1);
      expect(result.on_disk).toContain("each pod's own disk");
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

  test('forty files open in one task: exactly the right rows', async () => {
    await start('fan-out', () => ({
      mainApplicationFile: program('fan_out'),
      arguments: [site.path('fan-out')],
      sparkConf: { 'spark.sql.maxConcurrentOutputFileWriters': 40, 'spark.task.maxFailures': 1 },
    }));
    expect((await site.result('fan-out')).table).toEqual(ALL_ROWS);
  });

  test('a streaming job that is killed resumes from its checkpoint on S3, with no row lost or doubled', async () => {
    await start('stream', () => ({
      mainApplicationFile: program('stream'),
      arguments: [site.path('numbers')],
      checkpointLocation: site.path('checkpoints'),
      retries: 1,
    }));
    const { log, first, table } = await resultOfRetry('stream');
    expect(log).toContain('AbortableStreamBasedCheckpointFileManager');
    expect(first).toBeGreaterThanOrEqual(4);
    expect(table.rows).toBeGreaterThanOrEqual((first + 4) * 1000);
    expect(table).toEqual({ rows: table.rows, distinct: table.rows, sum: (table.rows * (table.rows - 1)) / 2 });
  });
});
