// Writes from an image made elsewhere, with conf alone and with an application image on top.
import { Size } from 'cdk8s';
import {
  acknowledge,
  Committer,
  HistoryServer,
  SparkApplication,
  SparkDefaults,
  SparkImage,
  StagingVolume,
  Submitter,
} from '../../lib';
import { ALL_ROWS, rowsJob, setting, useSite } from '../support/cluster';
import { imageMadeElsewhere } from '../support/elsewhere';
import { gcsStore } from '../support/gcs';
import { startServer } from '../support/servers';
import { expectRightRows, pass, SHARED, sharedVolume, writesJob } from '../support/writes';

let stopGcs;
beforeAll(async () => (stopGcs = await startServer('gcs', [4443, 4444])));
afterAll(() => stopGcs?.());

const submitter = Submitter.sparkSubmit();
const SOME = 'dynamic_(parquet|csv|by_conf|odd|sql_hive_parquet|and_other|of_two)|save_modes|rdd_text|stream_that';

// Spark's binding keeps old rows on 3.4.3 and 4.0.2.
describe.each([
  ['3.4.3', 'file'],
  ['4.0.2', 'magic'],
])('Spark %s', (sparkVersion, committer) => {
  const site = useSite('other');
  let made;
  beforeAll(async () => (made = await imageMadeElsewhere(site, sparkVersion)));

  const start = (name, define) =>
    site.apply((chart) => {
      const { s3 } = site.defaults(chart, { sparkVersion });
      acknowledge(chart, 'file-committer-on-s3');
      new SparkApplication(chart, name, { submitter, ...define(chart, s3) });
    });

  test('with conf alone, each store gets the right rows', async () => {
    // Writes that race are safe only under a committer that keeps them apart.
    const fast = committer === 'magic' ? `${SOME}|racing` : SOME;
    const passes = [
      pass('s3', site.path('data'), {}, fast),
      pass('volume', `file://${SHARED}`, {}, SOME),
      pass('gcs', `gs://lake/${site.name}`, {}, fast),
    ];
    await start('alone', (chart, s3) => ({
      ...writesJob('alone', passes),
      image: made(chart),
      storage: [s3, sharedVolume(chart), gcsStore(chart)],
      warehouse: site.path('warehouse'),
      checkpointLocation: site.path('checkpoints'),
    }));
    const { runs } = await site.result('alone');
    for (const store of ['s3', 'volume', 'gcs']) expectRightRows(runs[store], 10);
    expect(await site.committerOf('data/s3/save_modes')).toBe(committer);
  });

  test('with conf alone, a staging committer gets the right rows', async () => {
    const volume = { size: Size.gibibytes(1), storageClassName: setting('SHARED_STORAGE_CLASS') };
    await start('staged', (chart) => ({
      ...writesJob('staged', [pass('staged', site.path('data'), {}, 'dynamic_csv|save_modes|racing_appends')]),
      image: made(chart),
      committer: Committer.directory({ staging: new StagingVolume(chart, 'Staging', volume) }),
    }));
    expectRightRows((await site.result('staged')).runs.staged, 3);
    expect(await site.committerOf('data/staged/save_modes')).toBe('directory');
  });

  test("with conf alone, SQL's writes to a pod's own disk and tables with no warehouse fail aloud", async () => {
    await start('refused', (chart) => ({
      ...writesJob('refused', [], { REFUSALS: site.path('source') }),
      image: made(chart),
    }));
    const [disk, prop] = [expect.stringContaining('pods.own.disk'), expect.stringContaining('set-the-warehouse-prop')];
    expect((await site.result('refused')).refusals).toMatchObject({
      ...{ relative: disk, absolute: disk, dynamic: disk },
      ...{
        save_as_table: expect.stringMatching(/pods\.own\.disk|set-the-warehouse-prop/),
        create_table: prop,
        hive_table: prop,
      },
    });
  });

  test('an application image on top gains our protocol', async () => {
    await start('on-top', (chart) => ({
      checkpointLocation: site.path('checkpoints'),
      ...writesJob('on-top', [pass('top', site.path('data'), {}, 'dynamic_parquet|racing|safer')]),
      image: new SparkImage(chart, 'OnTop', { base: made(chart), repository: `${setting('REGISTRY')}/spark-test` }),
    }));
    expectRightRows((await site.result('on-top')).runs.top, 3);
    expect(await site.committerOf('data/top/dynamic_parquet')).toBe('default');
  });
});

describe('a connector that only Spark has on its class path', () => {
  const site = useSite('other');

  test('the step that makes the log folder fails, and the job runs and logs all the same', async () => {
    const made = await imageMadeElsewhere(site, '4.1.4', '/opt/connectors');
    await site.s3('events/.keep', { method: 'PUT', body: '' });
    await site.apply((chart) => {
      site.defaults(chart);
      const historyServer = new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') });
      new SparkDefaults(chart, 'Elsewhere', { image: made(chart), historyServer });
      const sparkConf = {
        'spark.driver.extraClassPath': '/opt/connectors/*',
        'spark.executorEnv.SPARK_EXTRA_CLASSPATH': '/opt/connectors/*',
      };
      new SparkApplication(chart, 'Job', { ...rowsJob('job', site.path('table')), submitter, sparkConf });
    });
    expect((await site.result('job')).tables).toEqual({ [site.path('table')]: ALL_ROWS });
    expect((await site.ended('job')).log).toContain('The log folder could not be made here');
    await site.listed('history', 'job');
  });
});
