// Who signs what, against real servers.
import { readFileSync } from 'node:fs';
import * as plus from 'cdk8s-plus-27';
import { HdfsStorage, HistoryServer, S3Credentials, S3Storage, SparkApplication, Submitter } from '../../lib';
import { ALL_ROWS, keysOf, rowsJob, setting, useSite } from '../support/cluster';
import { hostOf, startServer } from '../support/servers';

const site = useSite('sign');

describe.each([
  ['only read', 'S3_READER', 'S3', expect.stringContaining('AccessDenied')],
  ['write', 'S3', 'S3_READER', ALL_ROWS],
])('a job that may %s, and a history server with other keys for the same bucket', (_, ofJob, ofServer, outcome) => {
  const name = ofJob === 'S3' ? 'writer' : 'reader';

  test("the job is listed, and its data goes through the job's keys", async () => {
    await site.s3(`${name}-events/.keep`, { method: 'PUT', body: '' });
    await site.apply((chart) => {
      site.defaults(chart);
      const store = (who) =>
        new S3Storage({
          endpoint: setting('S3_POD_ENDPOINT'),
          credentials: new S3Credentials(chart, who, keysOf(who)),
        });
      const historyServer = new HistoryServer(chart, 'History', {
        name: `${name}-history`,
        storage: [store(ofServer)],
        logDirectory: site.path(`${name}-events`),
      });
      const props = { storage: [store(ofJob)], historyServer, submitter: Submitter.sparkSubmit() };
      new SparkApplication(chart, name, { ...rowsJob(name, site.path(name)), ...props });
    });
    expect((await site.result(name)).tables).toEqual({ [site.path(name)]: outcome });
    await site.listed(`${name}-history`, name);
  });
});

test("under the operator, executors act as HDFS's user, and trust a private CA beside Java options from a Secret", async () => {
  const stop = await startServer('hdfs', [8020, 9866]);
  const targets = ['hdfs://hdfs/signed', site.path('tls')];
  try {
    await site.apply((chart) => {
      const { credentials } = site.defaults(chart);
      const configMap = new plus.ConfigMap(chart, 'Ca', { data: { ca: readFileSync(setting('S3_CA'), 'utf8') } });
      const secret = new plus.Secret(chart, 'Java', { stringData: { options: '-XX:TieredStopAtLevel=1' } });
      const job = rowsJob('operator', ...targets);
      new SparkApplication(chart, 'Operator', {
        ...job,
        env: { ...job.env, JAVA_TOOL_OPTIONS: { secret, key: 'options' } },
        storage: [
          new S3Storage({ endpoint: setting('S3_TLS_ENDPOINT'), credentials, caCertificate: { configMap, key: 'ca' } }),
          new HdfsStorage({ nameNode: `${hostOf('hdfs')}:8020`, user: 'etl' }),
        ],
      });
    });
    expect((await site.result('operator')).tables).toEqual(Object.fromEntries(targets.map((path) => [path, ALL_ROWS])));
    expect((await site.ended('operator')).log).toMatch(/Picked up .*trustStore.* -XX:TieredStopAtLevel=1/);
  } finally {
    stop();
  }
});
