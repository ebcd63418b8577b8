// The blocks of docs/recipes.md that need a cluster. Only their addresses and names are replaced.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  S3Credentials,
  S3Storage,
  SparkApplication,
  SparkDefaults,
  SparkImage,
  Submitter,
  ThriftServer,
} from '../../lib';
import { ROOT, run, setting, useSite } from '../support/cluster';
import { codeOf, evaluate } from '../support/pages';
import { shellFor, withMirror } from '../support/project';
import { fileOf, hostOf, runBeside, startServer } from '../support/servers';
import { scratch } from '../support/synth';
import { useRestCatalog } from '../support/tables';

const site = useSite('recipes');
const rest = useRestCatalog(site);
const recipe = (heading, language) => codeOf('docs/recipes.md', heading, language);
const PASSWORD = 'Zq7pW4x-hunter2';
const CONNECTORS = ['s3', 'iceberg', 'postgresql'];

let type;
const stops = [];
beforeAll(async () => {
  const shell = await shellFor(site, {
    KEY_ID: site.keys.accessKeyId,
    KEY: site.keys.secretAccessKey,
    DB_PASSWORD: PASSWORD,
  });
  type = (commands) => shell.type(commands, ROOT);
  await type(codeOf('docs/stores.md', undefined, 'sh')[0]);
});
afterAll(() => stops.forEach((stop) => stop()));

/** Every test has this one base, so that it is built once. */
const baseIn = (chart) =>
  new SparkImage(chart, 'Base', {
    repository: `${setting('REGISTRY')}/spark`,
    sparkVersion: '4.1.4',
    sparkMirror: process.env.TEST_SPARK_MIRROR,
    connectors: CONNECTORS,
    python: true,
  });

/** Applies a recipe's chart. `replaced` has more texts to replace, and `more` adds constructs. */
function apply(heading, replaced, more = () => undefined) {
  const all = {
    'registry.example.com': setting('REGISTRY'),
    'https://s3.example.com': setting('S3_POD_ENDPOINT'),
    's3a://lake': `s3a://${site.name}`,
    ...replaced,
  };
  const code = Object.entries(all).reduce((text, [from, to]) => text.replaceAll(from, to), recipe(heading, 'ts')[0]);
  return site.apply((chart) => {
    new SparkDefaults(chart, 'Defaults', { submitter: Submitter.sparkSubmit(), executor: { instances: 1 } });
    const base = baseIn(chart);
    evaluate(withMirror(code), { chart, image: base, base });
    more(chart, base);
  });
}

const start = (job) => type(`node build/cli/main.js run ${job}`);

test('a prebuilt jar runs', async () => {
  const project = scratch();
  cpSync(join(ROOT, 'test/support/java'), project, { recursive: true });
  await run('mvn', ['--batch-mode', '--quiet', 'package'], { cwd: project });
  const [jar] = readdirSync(join(project, 'target')).filter((name) => name.endsWith('.jar'));
  cpSync(join(project, 'target', jar), join(project, 'etl.jar'));
  await apply('A prebuilt jar', { 'target/etl.jar': join(project, 'etl.jar'), 'com.example.Etl': 'example.Rows' });
  expect(await start('etl')).toContain('"rows": 100000');
});

test('a JDBC source is read with a password from a Secret, which the event log does not show', async () => {
  stops.push(await startServer('postgres', [5432], { env: { DATABASE_PASSWORD: PASSWORD } }));
  const database = `postgresql://iceberg:${PASSWORD}@${setting('SERVER_ADDRESS')}/postgres`;
  await runBeside(
    fileOf('postgres', 'env/bin/psql'),
    database,
    '-c',
    'CREATE TABLE orders AS SELECT generate_series(1, 321) id',
  );
  await type(recipe('A JDBC', 'sh')[0]);
  const folder = scratch({ 'copy_orders.py': recipe('A JDBC', 'python')[0] });
  const logging = {
    'spark.eventLog.enabled': true,
    'spark.eventLog.dir': site.path('events'),
    'spark.eventLog.compress': false,
  };
  await apply('A JDBC', {
    "['postgresql']": JSON.stringify(CONNECTORS),
    "['copy_orders.py']": JSON.stringify([join(folder, 'copy_orders.py')]),
    'db.example.com:5432/shop': `${hostOf('postgres')}:5432/postgres`,
    reader: 'iceberg',
    'onDemand: true': `onDemand: true, sparkConf: ${JSON.stringify(logging)}`,
  });
  const output = await start('copy-orders');
  expect(output).toContain('Rows: 321\n');
  const log = await site.s3((await site.keysUnder('events/')).find((key) => key.includes('/events_')));
  expect(log).toContain('JDBCRelation');
  expect(output + log).not.toContain(PASSWORD);
});

test('the least policy lets a job read, overwrite and log, and write nowhere else', async () => {
  const root = ['minio', 'minio-hunter2'];
  stops.push(await startServer('minio', [9000], { env: { MINIO_ROOT_USER: root[0], MINIO_ROOT_PASSWORD: root[1] } }));
  const url = `http://${setting('SERVER_ADDRESS')}:9000`;
  const signed = (service, ...args) =>
    runBeside(
      'curl',
      '--silent',
      '--fail-with-body',
      '--aws-sigv4',
      `aws:amz:us-east-1:${service}`,
      '--user',
      root.join(':'),
      ...args,
    );
  await signed(
    's3',
    '-X',
    'PUT',
    '-H',
    'x-amz-content-sha256: UNSIGNED-PAYLOAD',
    '--data',
    '1\n2\n3\n',
    `${url}/lake/raw/a.csv`,
  );
  const Policy = JSON.stringify(JSON.parse(recipe('The least', 'json')[0]));
  const answer = await signed(
    'sts',
    '--data',
    `${new URLSearchParams({ Action: 'AssumeRole', Version: '2011-06-15', Policy })}`,
    `${url}/`,
  );
  const [accessKeyId, secretAccessKey, sessionToken] = ['AccessKeyId', 'SecretAccessKey', 'SessionToken'].map(
    (name) => new RegExp(`<${name}>(.*?)<`).exec(answer)[1],
  );
  const program = `from pyspark.sql import SparkSession
spark = SparkSession.builder.getOrCreate()
raw = spark.read.csv("s3a://lake/raw").selectExpr("_c0 id", "1 day")
for mode in ["overwrite", "overwrite", "append"]:
    raw.write.mode(mode).partitionBy("day").parquet("s3a://lake/orders")
try:
    raw.write.mode("append").csv("s3a://lake/raw")
except Exception as error:
    print("Refused:", "AccessDenied" in str(error))
print("Rows:", spark.read.parquet("s3a://lake/orders").count(), raw.count())
`;
  await site.apply((chart) => {
    const credentials = new S3Credentials(chart, 'Least', { accessKeyId, secretAccessKey, sessionToken });
    new SparkApplication(chart, 'Orders', {
      name: 'orders',
      image: new SparkImage(chart, 'App', { base: baseIn(chart), files: [join(scratch({ 'a.py': program }), 'a.py')] }),
      storage: [new S3Storage({ endpoint: `http://${hostOf('minio')}:9000`, credentials })],
      mainApplicationFile: '/opt/spark/app/a.py',
      sparkConf: { 'spark.eventLog.enabled': true, 'spark.eventLog.dir': 's3a://lake/events' },
      submitter: Submitter.sparkSubmit(),
      executor: { instances: 1 },
      onDemand: true,
    });
  });
  const output = await start('orders');
  expect(output.match(/^(Refused|Rows): .*/gm)).toEqual(['Refused: True', 'Rows: 6 3']);
});

describe('dbt', () => {
  const [profiles, project] = recipe('dbt', 'yaml');
  async function dbtOn(server, settings) {
    await site.ready(server);
    const { port } = new URL(await site.forward(`service/${server}`, 10000));
    const cwd = scratch({
      'dbt_project.yml': settings,
      'profiles.yml': profiles.replace('10000', port),
      'models/numbers.sql': "{{ config(partition_by='day') }} SELECT id, id % 2 AS day FROM range(1000)",
    });
    const env = { ...process.env, DBT_PASSWORD: PASSWORD, DO_NOT_TRACK: '1', DBT_SEND_ANONYMOUS_USAGE_STATS: 'false' };
    return (...args) => run(fileOf('dbt', 'env/bin/dbt'), args, { cwd, env });
  }

  beforeAll(async () => {
    await run('bash', [join(ROOT, 'test/servers/dbt.sh'), 'install']);
    await site.secret('sql', { password: PASSWORD });
    await apply(
      'dbt',
      { 'https://catalog.example.com': setting('CATALOG_POD_URI'), 's3://tables': rest.warehouse },
      (chart, image) => {
        const credentials = S3Credentials.fromSecretName(chart, 'PlainKeys', 's3-keys');
        new ThriftServer(chart, 'Plain', {
          name: 'plain',
          image,
          storage: [new S3Storage({ endpoint: setting('S3_POD_ENDPOINT'), credentials })],
          warehouse: site.path('warehouse'),
          password: { secret: 'sql', key: 'password' },
        });
      },
    );
  });

  test('needs the namespace default, and then builds an Iceberg table twice', async () => {
    const dbt = await dbtOn('sql', project);
    await expect(dbt('build')).rejects.toThrow('SCHEMA_NOT_FOUND');
    await type(recipe('dbt', 'sh')[0]);
    for (let round = 0; round < 2; round++) expect(await dbt('build')).toContain('Completed successfully');
    expect(await dbt('show', '--inline', 'SELECT count(*) + 7 AS n FROM analytics.numbers')).toMatch(/1,?007/);
  });

  test('cannot build a Parquet table twice on a store that keeps empty folders', async () => {
    const dbt = await dbtOn('plain', project.replace('iceberg', 'parquet'));
    expect(await dbt('build')).toContain('Completed successfully');
    await expect(dbt('build')).rejects.toThrow('LOCATION_ALREADY_EXISTS');
  });
});
