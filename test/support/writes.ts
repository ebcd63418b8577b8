// Each kind of write, under our defaults and under stock Spark's. programs/write_cases.py has the cases.
import { join } from 'node:path';
import { Size } from 'cdk8s';
import { HistoryServer, S3Credentials, S3Storage, SparkApplication, StagingVolume, VolumeStorage } from '../../lib';
import { runtimeOf } from '../../lib/spark/versions';
import { CONNECTORS, keysOf, program, setting, useSite } from './cluster';
import { gcsStores } from './gcs';

/** Conf that takes a session back to what Spark does with no settings at all. */
const stock = (sparkVersion) => ({
  'spark.sql.sources.commitProtocolClass':
    'org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol',
  'spark.sql.parquet.output.committer.class': 'org.apache.parquet.hadoop.ParquetOutputCommitter',
  'spark.sql.streaming.commitProtocolClass': 'org.apache.spark.sql.execution.streaming.ManifestFileCommitProtocol',
  'mapred.output.committer.class': 'org.apache.hadoop.mapred.FileOutputCommitter',
  'mapreduce.outputcommitter.factory.class': 'org.apache.hadoop.mapreduce.lib.output.FileOutputCommitterFactory',
  ...(runtimeOf(sparkVersion).abortableCheckpoints && {
    'spark.sql.streaming.checkpointFileManagerClass': `org.apache.spark.sql.execution.streaming.${
      sparkVersion < '4.1' ? '' : 'checkpointing.'
    }FileSystemBasedCheckpointFileManager`,
  }),
});

export const SHARED = '/mnt/shared';

/** What an image needs for the cases. */
export const writesImage = (sparkVersion) => ({
  sparkVersion,
  connectors: CONNECTORS,
  mavenProject: join(__dirname, 'java'),
});

/** One pass over the cases whose names match `only`. */
export const pass = (name, root, conf = {}, only = '') => ({ name, root: `${root}/${name}`, conf, only });

/** Conf that takes a session to a staging committer, through the shared volume. */
const staging = (name, mode) => ({
  'fs.s3a.committer.name': name,
  'fs.s3a.committer.staging.tmp.path': `file://${SHARED}/staging`,
  'fs.s3a.committer.staging.conflict-mode': mode,
});

/** Props of the job that makes these passes. */
export function writesJob(name, passes, env = {}) {
  return {
    name,
    mainApplicationFile: program('writes'),
    jars: ['/opt/spark/app/writes.jar'],
    env: { RUNS: JSON.stringify(passes), ...env },
    logLevel: 'WARN',
    // Three cases run at once, and each may hold a task back. Six tasks on three stores fill the usual overhead.
    executor: { cores: 6, cpuRequest: 1, memoryOverhead: Size.gibibytes(1) },
    driver: { memory: Size.gibibytes(2) },
    sparkConf: { 'spark.ui.enabled': false, 'spark.sql.codegen.wholeStage': false },
  };
}

/** A volume that every pod has at `SHARED`. */
export function sharedVolume(chart) {
  new StagingVolume(chart, 'Shared', {
    name: 'shared',
    size: Size.gibibytes(1),
    storageClassName: setting('SHARED_STORAGE_CLASS'),
  });
  return new VolumeStorage({ claim: 'shared', path: SHARED });
}

/** Expects the right rows from every case of a pass, and at least so many cases. */
export function expectRightRows({ got, want }, cases) {
  expect(Object.keys(want).length).toBeGreaterThanOrEqual(cases);
  expect(got).toEqual(want);
}

/** `stores` are among s3, volume and gcs. The GCS server must be up. */
export function describeWrites(sparkVersion, stores) {
  const site = useSite('write');
  const roots = { s3: site.path('data'), volume: `file://${SHARED}`, gcs: `gs://lake/${site.name}` };
  const passes = [
    ...stores.flatMap((store) => [
      pass(`ours_${store}`, roots[store]),
      pass(`stock_${store}`, roots[store], stock(sparkVersion), '^(?!racing|safer)'),
    ]),
    pass(
      'scheme',
      roots.s3.replace('s3a:', 's3:'),
      {},
      'dynamic_parquet|hive_parquet|rdd_text|stream_that|racing_appends',
    ),
    pass('bare', `s3a://${site.name}-bare`, {}, 'save_modes|dynamic_parquet|rdd_new_api'),
    pass('magic', roots.s3, { 'sparkconstructs.committer.named': 'magic' }, 'dynamic_parquet|safer_(failed|append)'),
    // Each in a mode that would delete too much, or refuse, if it applied to these writes.
    pass('directory', roots.s3, staging('directory', 'replace'), 'dynamic_parquet|dynamic_odd|rdd_text|two_partitions'),
    pass('partitioned', roots.s3, staging('partitioned', 'fail'), 'dynamic_csv|dynamic_nested|rdd_sequence'),
  ];
  let result;

  beforeAll(async () => {
    await site.makeBucket(`${site.name}-bare`);
    await site.apply((chart) => {
      const { s3 } = site.defaults(chart, writesImage(sparkVersion));
      const credentials = new S3Credentials(chart, 'ServerKeys', keysOf('S3'));
      const historyServer = new HistoryServer(chart, 'History', {
        name: 'history',
        storage: [new S3Storage({ endpoint: setting('S3_POD_ENDPOINT'), credentials })],
        logDirectory: site.path('events'),
      });
      new SparkApplication(chart, 'Writes', {
        ...writesJob('writes', passes, { REFUSALS: site.path('source') }),
        storage: [s3, sharedVolume(chart), ...(stores.includes('gcs') ? gcsStores(chart, sparkVersion) : [])],
        checkpointLocation: site.path('checkpoints'),
        historyServer,
      });
    });
    result = await site.result('writes', 'Succeeded', 1100);
  });

  test.each(stores)('on %s, each write gives the right rows, as on stock Spark, and leaves nothing behind', (store) => {
    const [ours, theirs] = [result.runs[`ours_${store}`], result.runs[`stock_${store}`]];
    expectRightRows(ours, 39);
    expectRightRows(theirs, 32);
    expect(ours.leftovers).toEqual([]);
  });

  test('the two sides ran different committers, and ours left no upload unfinished', async () => {
    const committers = ['ours_s3/save_modes', 'ours_s3/dynamic_parquet', 'stock_s3/save_modes'];
    expect(await Promise.all(committers.map((table) => site.committerOf(`data/${table}`)))).toEqual([
      'default',
      'default',
      'file',
    ]);
    expect(await site.s3('?uploads&prefix=data/ours_s3/')).not.toContain('<Upload>');
  });

  test('an executor that first opened the bucket with a bare Hadoop conf loses no row', () => {
    expectRightRows(result.runs.bare, 3);
  });

  test('s3:// works like s3a://', async () => {
    expectRightRows(result.runs.scheme, 5);
    expect(await site.committerOf('data/scheme/racing_appends')).toBe('default');
  });

  test("the magic committer, where it is named, is Hadoop's and swaps too", async () => {
    expectRightRows(result.runs.magic, 3);
    expect(await site.committerOf('data/magic/dynamic_parquet')).toBe('magic');
  });

  test('the staging committers overwrite partitions, and take the writes of RDDs', async () => {
    expectRightRows(result.runs.directory, 4);
    expectRightRows(result.runs.partitioned, 3);
    expect(await site.committerOf('data/directory/rdd_text')).toBe('directory');
    expect(await site.committerOf('data/partitioned/dynamic_csv')).toBe('partitioned');
  });

  test("a write to a pod's own disk fails with the reason, and a table with no warehouse names the prop", () => {
    const [disk, prop] = [expect.stringContaining("each pod's own disk"), expect.stringContaining('warehouse prop')];
    expect(result.refusals).toEqual({
      ...{
        relative: disk,
        absolute: disk,
        dynamic: disk,
        rdd: disk,
        rdd_new_api: disk,
        stream: disk,
        checkpoint: disk,
      },
      ...{ save_as_table: prop, create_table: prop, hive_table: prop },
    });
  });

  test('the history server lists the job', async () => {
    expect((await site.listed('history', result.id)).applications).toHaveLength(1);
  });
}
