import { Size } from 'cdk8s';
import { HistoryServer, SparkConnectServer, SparkDefaults, ThriftServer } from '../../lib';
import { ROOT, setting, until, useSite } from '../support/cluster';

const site = useSite('session');
let servers;

beforeAll(async () => {
  servers = await site.apply((chart) => {
    site.defaults(chart, { requirements: `${ROOT}/test/support/connect-client.txt` });
    const historyServer = new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') });
    new SparkDefaults(chart, 'Logged', { historyServer });
    const metastore = { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') };
    return {
      connect: new SparkConnectServer(chart, 'Connect', { name: 'connect' }),
      thrift: new ThriftServer(chart, 'Thrift', { name: 'thrift', warehouse: site.path('warehouse'), metastore }),
    };
  });
  await Promise.all(['history', 'connect', 'thrift'].map((name) => site.ready(name)));
});

/** The history server's pod has the image, so it stands in for a user's notebook. */
const client = (...command) => site.kubectl('exec', 'deployment/history', '--', ...command);

async function restart(name) {
  const before = (await site.pods(name, 'executor')).map(({ metadata }) => metadata.name);
  expect(before).toHaveLength(1);
  await site.kubectl('delete', 'pod', (await site.pods(name))[0].metadata.name);
  await site.ready(name);
  await until(
    'the old executor to go',
    async () => !(await site.pods(name, 'executor')).some(({ metadata }) => before.includes(metadata.name)),
    60,
  );
}

test('a PySpark Connect client writes to S3 and reads back, also after the pod is deleted', async () => {
  const python = (code) =>
    client(
      'env',
      'PYTHONPATH=/opt/spark/python:/opt/spark/python-packages',
      'python3',
      '-c',
      `from pyspark.sql.connect.session import SparkSession\nspark = SparkSession.builder.remote('${servers.connect.url}').getOrCreate()\n${code}`,
    );
  const append = `spark.range(1000).write.mode('append').parquet('${site.path('notebook')}')\nprint(*spark.read.parquet('${site.path('notebook')}').selectExpr('count(*)', 'sum(id)').first())`;
  expect(await python(append)).toBe('1000 499500\n');
  expect(await site.committerOf('notebook')).toBe('magic');
  await expect(python("spark.range(9).write.saveAsTable('lost')")).rejects.toThrow('set-the-warehouse-prop');
  await restart('connect');
  expect(await python(append)).toBe('2000 999000\n');
});

test('beeline writes a table to S3 and reads it back, also after the pod is deleted', async () => {
  const beeline = async (sql) =>
    (
      await client(
        '/opt/spark/bin/beeline',
        '-u',
        servers.thrift.url,
        '-n',
        'analyst',
        '--outputformat=csv2',
        '--silent=true',
        '-e',
        `${sql}; SELECT count(*), sum(id) FROM t`,
      )
    )
      .trim()
      .split('\n')
      .at(-1);
  expect(await beeline('CREATE TABLE t USING parquet AS SELECT id FROM range(1000)')).toBe('1000,499500');
  expect(await site.committerOf('warehouse/t')).toBe('magic');
  await restart('thrift');
  expect(await beeline('INSERT INTO t SELECT id FROM range(1000)')).toBe('2000,999000');
});

test('the sessions that ended are in the history server', async () => {
  expect((await site.listed('history', 'connect', 'thrift')).applications).toHaveLength(2);
});
