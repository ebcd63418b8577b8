// `run --local` and `shell --local`, with no cluster and no registry.
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { ROOT, run } from '../support/cluster';
import { editChart } from '../support/project';
import { scratch } from '../support/synth';

const env = { ...process.env, KUBECONFIG: '/dev/null' };

async function freshProject(...flags) {
  const home = scratch();
  await cli(['init', 'lake', ...flags], { cwd: home });
  symlinkSync(join(ROOT, 'node_modules'), join(home, 'node_modules'));
  const cwd = join(home, 'lake');
  await run('sh', ['-c', 'mkdir node_modules && ln -s ../vendor/spark-constructs node_modules/'], { cwd });
  editChart(join(cwd, 'chart.ts'), (text) => text);
  return cwd;
}

describe.each(['podman', 'docker'])('under %s', (engine) => {
  // Docker cannot build on every machine with its own network, and an edit builds too.
  const local = ['--local', `--builder=${engine}`, '--network=host'];

  test('a project fresh from init gives its rows, passes its pytest, and runs an edit', async () => {
    const cwd = await freshProject();
    const first = await cli(['run', 'numbers', ...local], { cwd, env });
    expect(first).toMatchObject({ status: 0, stdout: 'Rows: 1000\n' });
    expect(readdirSync(join(cwd, 'spark-local-data/lake/numbers'))).toContain('_SUCCESS');

    const script = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).scripts['test:job'];
    const pytest = await cli(script.replace('--local', local.join(' ')).split(' ').slice(1), { cwd, env });
    expect(pytest).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });

    const job = join(cwd, 'job.py');
    writeFileSync(job, `${readFileSync(job, 'utf8').replace('Rows', 'Total')}    raise SystemExit(3)\n`);
    const edited = await cli(['run', 'numbers', ...local, '--', '--rows', '7'], { cwd, env });
    expect(edited).toMatchObject({ status: 3, stdout: 'Total: 7\n' });
  });
});

test('a Pulumi project fresh from init gives its rows', async () => {
  const cwd = await freshProject('--pulumi');
  const options = { cwd, env: { ...env, PULUMI_BACKEND_URL: `file://${cwd}` } };
  await run('pulumi', ['stack', 'init', 'dev'], options);
  expect(await cli(['run', 'numbers', '--local', '--builder=podman'], options)).toMatchObject({
    status: 0,
    stdout: 'Rows: 1000\n',
  });
});

const EVERYTHING = `import os
from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
orders = spark.read.csv("s3a://raw/orders.csv", "id int")
orders.write.mode("append").parquet("gs://other/orders")
orders.rdd.map(str).saveAsTextFile("s3://lake/text")
orders.write.format("delta").saveAsTable("versioned")
orders.writeTo("ice.shop.orders").create()
stream = spark.readStream.schema("id int").parquet("gs://other/orders").writeStream.queryName("copy")
stream.trigger(availableNow=True).start("s3a://lake/copy").awaitTermination()
tables = [spark.table("versioned"), spark.table("ice.shop.orders"), spark.read.parquet("s3a://lake/copy"), spark.read.text("s3a://lake/text")]
print([table.count() for table in tables], os.environ["TEXT"], os.environ["TOKEN"], os.listdir("/sys/class/net"))
try:
    orders.write.parquet("s3a:/" + "/unknown/orders")
except Exception as error:
    print("has.no.local.folder" in str(error))
`;

test('every store and catalog is a local folder, and nothing else can be reached', async () => {
  const cwd = await freshProject();
  writeFileSync(join(cwd, 'job.py'), EVERYTHING);
  const props = `catalogs: [Catalog.delta(), Catalog.icebergRest('ice', { uri: 'https://catalog.example.com' })],
    warehouse: 's3a://lake/tables', checkpointLocation: 's3a://lake/checkpoints', logLevel: 'WARN',
    env: { TEXT: '$(HOME) $$ é', TOKEN: { secret: 'api', key: 'token' } },`;
  const chart = join(cwd, 'chart.ts');
  writeFileSync(
    chart,
    readFileSync(chart, 'utf8')
      .replace('{ HistoryServer', '{ Catalog, HistoryServer')
      .replace(/env: .*/, () => props),
  );
  await run('sh', ['-c', 'mkdir -p spark-local-data/raw && seq 3 >spark-local-data/raw/orders.csv'], { cwd });

  const result = await cli(['run', 'numbers', '--local', '--builder=podman'], { cwd, env: { ...env, TOKEN: 'mine' } });
  expect(result).toMatchObject({ status: 0, stdout: "[3, 3, 3, 3] $(HOME) $$ é mine ['lo']\nTrue\n" });
  expect(existsSync(join(cwd, 'spark-local-data/_catalogs/ice/shop/orders/metadata'))).toBe(true);
  const sql = [
    'shell',
    'numbers',
    '--local',
    '--builder=podman',
    '--sql',
    '--',
    '-e',
    'SELECT sum(id) FROM ice.shop.orders',
  ];
  expect(await cli(sql, { cwd, env })).toMatchObject({ status: 0, stdout: '6\n' });
});
