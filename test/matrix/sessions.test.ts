import { join } from 'node:path';
import { Size } from 'cdk8s';
import {
  acknowledge,
  HistoryServer,
  SparkApplication,
  SparkConnectServer,
  SparkDefaults,
  SparkImage,
  Submitter,
  ThriftServer,
} from '../../lib';
import { CONNECTORS, program, ROOT, run, setting, until, useSite } from '../support/cluster';
import { fileOf } from '../support/servers';
import { scratch } from '../support/synth';

const site = useSite('session');
const CLIENT = `${ROOT}/test/support/connect-client.txt`;
/** A history server that names the application's folder keeps that layer, and with it the client's packages. */
const WHOLE_IMAGE = { APPLICATION: '/opt/spark/app' };
let servers;

const PASSWORD = 'open$(sesame)#1';

beforeAll(async () => {
  await site.secret('sql', { password: PASSWORD });
  servers = await site.apply((chart) => {
    site.defaults(chart, { requirements: CLIENT });
    const historyServer = new HistoryServer(chart, 'History', {
      name: 'history',
      logDirectory: site.path('events'),
      env: WHOLE_IMAGE,
    });
    new SparkDefaults(chart, 'Logged', { historyServer });
    acknowledge(chart, 'server-not-authenticated');
    const metastore = { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') };
    return {
      connect: new SparkConnectServer(chart, 'Connect', { name: 'connect' }),
      thrift: new ThriftServer(chart, 'Thrift', {
        name: 'thrift',
        password: { secret: 'sql', key: 'password' },
        warehouse: site.path('warehouse'),
        metastore,
      }),
    };
  });
  await Promise.all(['history', 'connect', 'thrift'].map((name) => site.ready(name)));
});

/** The history server's pod has the image, so it stands in for a user's notebook. */
const client = (...command) => site.kubectl('exec', 'deployment/history', '--', ...command);

const python = (code, pod = 'history', url = servers.connect.url) =>
  site.kubectl(
    ...['exec', `deployment/${pod}`, '--', 'env', 'PYTHONPATH=/opt/spark/python:/opt/spark/python-packages'],
    ...['python3', '-c'],
    `from pyspark.sql import SparkSession\nspark = SparkSession.builder.remote('${url}').getOrCreate()\n${code}`,
  );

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
  const append = `spark.range(1000).write.mode('append').parquet('${site.path('notebook')}')\nprint(*spark.read.parquet('${site.path('notebook')}').selectExpr('count(*)', 'sum(id)').first())`;
  expect(await python(append)).toBe('1000 499500\n');
  expect(await site.committerOf('notebook')).toBe('default');
  await expect(python("spark.range(9).write.saveAsTable('lost')")).rejects.toThrow('warehouse prop');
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
        '-p',
        PASSWORD,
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
  expect(await site.committerOf('warehouse/t')).toBe('default');
  await restart('thrift');
  expect(await beeline('INSERT INTO t SELECT id FROM range(1000)')).toBe('2000,999000');
});

test('dbt builds a model with the password, and is turned away without it', async () => {
  await run('bash', [join(ROOT, 'test/servers/dbt.sh'), 'install']);
  const { port } = new URL(await site.forward('service/thrift', 10000));
  const dbt = (login) => {
    const dev = {
      type: 'spark',
      method: 'thrift',
      host: '127.0.0.1',
      port: Number(port),
      schema: 'dbt',
      user: 'dbt',
      ...login,
    };
    const cwd = scratch({
      'dbt_project.yml': 'name: lake\nprofile: lake\n',
      'profiles.yml': JSON.stringify({ lake: { target: 'dev', outputs: { dev } } }),
      'models/numbers.sql': "{{ config(materialized='table', file_format='parquet') }} SELECT id FROM range(1000)",
    });
    return run(fileOf('dbt', 'env/bin/dbt'), ['run'], {
      cwd,
      env: { ...process.env, DO_NOT_TRACK: '1', DBT_SEND_ANONYMOUS_USAGE_STATS: 'false' },
    });
  };
  await expect(dbt({})).rejects.toThrow('Error validating the login');
  await expect(dbt({ auth: 'CUSTOM', password: 'guess' })).rejects.toThrow('Error validating the login');
  expect(await dbt({ auth: 'CUSTOM', password: PASSWORD })).toContain('Completed successfully');
  expect(await python(`print(spark.read.parquet('${site.path('warehouse/dbt.db/numbers')}').count())`)).toBe('1000\n');
});

test('the sessions that ended are in the history server', async () => {
  expect((await site.listed('history', 'connect', 'thrift')).applications).toHaveLength(2);
});

test("a job's own metastore keeps its tables in the warehouse from one run to the next", async () => {
  for (const [runId, rows] of [
    ['1', 100],
    ['2', 200],
  ]) {
    await site.kubectl('delete', 'jobs', '--all', '--cascade=foreground');
    await site.apply((chart) => {
      site.defaults(chart);
      new SparkApplication(chart, 'Table', {
        name: 'table',
        mainApplicationFile: program('table'),
        submitter: Submitter.sparkSubmit(),
        warehouse: site.path('of-job'),
        metastore: { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') },
        runId,
      });
    });
    expect((await site.result('table')).rows).toBe(rows);
  }
  expect(await site.committerOf('of-job/runs')).toBe('default');
});

test('on Spark 4.3, a Python UDF runs through Connect in an image that has no pyarrow', async () => {
  const { url } = await site.apply((chart) => {
    const { image } = site.defaults(chart, { sparkVersion: '4.3.0', connectors: CONNECTORS });
    const notebook = new SparkImage(chart, 'Notebook', { base: image, requirements: CLIENT });
    new HistoryServer(chart, 'Client', {
      name: 'client',
      image: notebook,
      logDirectory: site.path('unused'),
      env: WHOLE_IMAGE,
    });
    acknowledge(chart, 'server-not-authenticated');
    return new SparkConnectServer(chart, 'Newest', { name: 'newest' });
  });
  await Promise.all(['client', 'newest'].map((name) => site.ready(name)));
  const code = `from pyspark.sql.functions import udf
print(*sorted(row[0] for row in spark.range(3).select(udf(lambda id: id + 1, 'long')('id')).collect()))`;
  expect(await python(code, 'client', url)).toBe('1 2 3\n');
  await expect(site.kubectl('exec', 'deployment/newest', '--', 'python3', '-c', 'import pyarrow')).rejects.toThrow(
    'No module',
  );
});
