// Each committer under each submitter, once and on a schedule.
import { readFileSync } from 'node:fs';
import { Size } from 'cdk8s';
import {
  acknowledge,
  Committer,
  HistoryServer,
  SparkApplication,
  SparkDefaults,
  StagingVolume,
  Submitter,
} from '../../lib';
import { ALL_ROWS, ROOT, rowsJob, setting, until, useSite } from './cluster';

const TEXTS = [
  '$(SPARK_USER)',
  '$$(HOME) $$ $HOME ${HOME}',
  `it's "é ü 日本" \\n`,
  'no',
  '0o777',
  '',
  '--conf',
  'two\nlines',
];
const TEXT = `$(SPARK_USER) $$ it's "é" \\ #no`;
const COMMITTERS = {
  default: 'default',
  magic: 'magic',
  directory: 'directory',
  partitioned: 'partitioned',
  'file-v1': 'file',
  'file-v2': 'file',
};

export function describeCommitters(sparkVersion) {
  const site = useSite('commit');

  beforeAll(async () => {
    await site.s3('code/rows.py', { method: 'PUT', body: readFileSync(`${ROOT}/test/support/programs/rows.py`) });
    await site.apply((chart) => {
      site.defaults(chart, { sparkVersion });
      acknowledge(chart, 'file-committer-on-s3', 'file-committer-v2');
      const historyServer = new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') });
      new SparkDefaults(chart, 'Logged', { historyServer, env: { TEXT }, sparkConf: { 'spark.test.text': TEXT } });
      const staging = new StagingVolume(chart, 'Staging', {
        size: Size.gibibytes(1),
        storageClassName: setting('SHARED_STORAGE_CLASS'),
        buffer: true,
      });
      const job = (name, props) =>
        new SparkApplication(chart, name, { ...rowsJob(name, site.path(name)), arguments: TEXTS, ...props });

      const [schedule, submitter, mainApplicationFile] = [
        '* * * * *',
        Submitter.sparkSubmit(),
        site.path('code/rows.py'),
      ];
      job('directory', { committer: Committer.directory({ staging }), schedule });
      job('partitioned', { committer: Committer.partitioned({ staging }), schedule, submitter });
      job('default', { submitter, mainApplicationFile });
      job('magic', { committer: Committer.magic(), submitter });
      job('file-v1', { committer: Committer.file(), submitter });
      job('file-v2', { committer: Committer.file({ version: 2 }), mainApplicationFile });
    });
    // One run of each schedule is enough, and a second would double its rows.
    for (const [kind, name] of [
      ['scheduledsparkapplication', 'directory'],
      ['cronjob', 'partitioned'],
    ]) {
      await until(
        `the first run of ${name}`,
        async () =>
          (await site.pods(name)).length > 0 ||
          (await site.list('sparkapplications.sparkoperator.k8s.io')).some(({ metadata }) =>
            metadata.name.startsWith(name),
          ),
      );
      await site.kubectl('patch', kind, name, '--type', 'merge', '--patch', '{"spec":{"suspend":true}}');
    }
  });

  test.each(Object.entries(COMMITTERS))(
    '%s commits the exact rows, and the job gets its text as typed',
    async (name, committer) => {
      const result = await site.result(name);
      expect(result.tables).toEqual({ [site.path(name)]: ALL_ROWS });
      expect(await site.committerOf(name)).toBe(committer);
      expect(result.arguments).toEqual(TEXTS);
      expect(result.text).toEqual([TEXT, TEXT, TEXT]);
    },
  );

  test('the history server lists every job, and no executor is left', async () => {
    const results = await Promise.all(Object.keys(COMMITTERS).map((name) => site.result(name)));
    const { applications } = await site.listed('history', ...results.map(({ id }) => id));
    expect(applications).toHaveLength(results.length);
    await until('the executors to go', async () => (await site.list('pods', 'spark-role=executor')).length === 0, 60);
  });
}
