// What a team brings: a hand-written job, a project in YAML, builds with sbt and Gradle, and SQL files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump } from 'js-yaml';
import { SparkApplication, SparkImage, Submitter } from '../../lib';
import { cli } from '../support/cli';
import { ALL_ROWS, KUBEFLOW, program, ROOT, run, setting, until, useSite } from '../support/cluster';
import { LOGIN, startPrivateServer } from '../support/private-packages';
import { shellFor, sourceOf } from '../support/project';
import { scratch } from '../support/synth';
import { useRestCatalog } from '../support/tables';

const rowsIn = (log) => JSON.parse(/^RESULT (.*)/m.exec(log)[1]).tables;

describe('a hand-written job', () => {
  const site = useSite('import');

  test('is imported from the cluster and deployed over its live object, stays finished, and then gives the same rows', async () => {
    await run('kubectl', [
      'label',
      '--overwrite',
      'namespace',
      site.name,
      'pod-security.kubernetes.io/enforce=baseline',
    ]);
    const { reference } = await site.prepare((chart) => site.parts(chart, { python: true }).image);
    await site.kubectl('create', 'serviceaccount', 'spark');
    await site.kubectl('create', 'rolebinding', 'spark', '--clusterrole=edit', `--serviceaccount=${site.name}:spark`);
    const [table, { accessKeyId, secretAccessKey }] = [site.path('numbers'), site.keys];
    const spec = {
      type: 'Python',
      mode: 'cluster',
      sparkVersion: '4.1.4',
      image: reference,
      mainApplicationFile: program('rows'),
      hadoopConf: {
        'fs.s3a.endpoint': setting('S3_POD_ENDPOINT'),
        'fs.s3a.endpoint.region': 'us-east-1',
        'fs.s3a.path.style.access': 'true',
        'fs.s3a.access.key': setting('S3_ACCESS_KEY'),
        'fs.s3a.secret.key': setting('S3_SECRET_KEY'),
      },
      driver: { serviceAccount: 'spark', env: [{ name: 'TARGETS', value: table }] },
      executor: { instances: 1, cores: 2 },
    };
    const input = dump({
      apiVersion: 'sparkoperator.k8s.io/v1beta2',
      kind: 'SparkApplication',
      metadata: { name: 'numbers' },
      spec,
    });
    await run('kubectl', ['create', '--namespace', site.name, '--filename', '-'], { input });
    const isDone = async () => (await site.get(KUBEFLOW, 'numbers')).status?.applicationState.state === 'COMPLETED';
    await until('the job to end', isDone);
    expect(rowsIn(await site.kubectl('logs', 'numbers-driver'))).toEqual({ [table]: ALL_ROWS });
    const { uid } = (await site.get(KUBEFLOW, 'numbers')).metadata;

    const cwd = scratch({ 'live.yaml': await site.kubectl('get', KUBEFLOW, '--output', 'yaml') });
    const { stdout } = await cli(['import', 'live.yaml'], { cwd });
    const env = { ...process.env, AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey };
    await run('bash', ['-c', /kubectl create secret .*/.exec(stdout)[0]], { env });
    const deploy = async () =>
      (({ status, stdout, stderr }) => [status, stdout + stderr])(await cli(['deploy', '--yes'], { cwd }));
    expect(await deploy()).toEqual([0, expect.stringMatching(/numbers stays finished\n.*it is adopted/)]);

    for (const key of await site.keysUnder('numbers/')) await site.s3(key, { method: 'DELETE' });
    const file = join(cwd, 'spark.yaml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('  numbers:\n', '$&    runId: again\n'));
    expect(await deploy()).toEqual([0, expect.stringContaining('numbers runs again')]);
    expect((await site.result('numbers')).tables).toEqual({ [table]: ALL_ROWS });
    const adopted = await site.get(KUBEFLOW, 'numbers');
    expect([adopted.metadata.uid, JSON.stringify(adopted).includes(setting('S3_SECRET_KEY'))]).toEqual([uid, false]);
  });
});

describe('a project in YAML', () => {
  const site = useSite('yaml');

  test('goes from init to rows', async () => {
    const { home, type } = await shellFor(site);
    await type(
      `npx --package ${await sourceOf('tarball')} spark-constructs init my-lake --yaml && cd my-lake && npm install`,
      home,
    );
    const file = join(home, 'my-lake/spark.yaml');
    const mirror = process.env.TEST_SPARK_MIRROR;
    const text = readFileSync(file, 'utf8')
      .replace('registry.example.com', setting('REGISTRY'))
      .replace('https://s3.example.com', setting('S3_POD_ENDPOINT'))
      .replace(/(?<=s3a:\/\/)lake|(?<=namespace: )default/g, site.name)
      .replace('sparkVersion: 4.1.4', mirror ? `$&\n    sparkMirror: ${mirror}` : '$&');
    writeFileSync(file, text);
    await site.secret('s3-keys', {
      AWS_ACCESS_KEY_ID: site.keys.accessKeyId,
      AWS_SECRET_ACCESS_KEY: site.keys.secretAccessKey,
    });
    const commands = ['check spark.yaml', 'deploy --yes', 'run numbers -- --rows 5000', 'plan'];
    const output = await type(commands.map((words) => `npx spark-constructs ${words}`).join('\n'));
    expect(output).toMatch(/^Rows: 5000$[^]*^0 changes: 0 errors/m);
    await site.kubectl('delete', 'deployments', '--all');
  });
});

describe('a build tool', () => {
  const site = useSite('builds');
  const ROWS = readFileSync(join(ROOT, 'test/support/java/src/main/java/example/Rows.java'), 'utf8');
  const PROJECTS = {
    sbtProject: {
      'project/build.properties': 'sbt.version=1.12.6\n',
      'project/plugins.sbt': 'addSbtPlugin("com.eed3si9n" % "sbt-assembly" % "2.3.1")\n',
      'build.sbt': `scalaVersion := "2.13.17"\nassembly / assemblyJarName := "rows.jar"
        libraryDependencies ++= Seq("org.apache.spark" %% "spark-sql" % "4.1.4" % Provided, "corp" % "sealed" % "1")\n`,
      'src/main/scala/Main.scala':
        'object Main { def main(args: Array[String]): Unit = { new corp.Sealed(); example.Rows.main(args) } }',
    },
    gradleProject: {
      'settings.gradle': "pluginManagement { repositories { mavenCentral() } }\nrootProject.name = 'rows'\n",
      'build.gradle': `plugins { id 'java'; id 'com.gradleup.shadow' version '9.3.1' }\nrepositories { mavenCentral() }
        dependencies { compileOnly 'org.apache.spark:spark-sql_2.13:4.1.4'; implementation 'corp:sealed:1' }\n`,
      'src/main/java/Main.java':
        'public class Main { public static void main(String[] args) { new corp.Sealed(); example.Rows.main(args); } }',
    },
  };
  let server;
  beforeAll(async () => {
    server = await startPrivateServer();
    process.env.CORP_LOGIN = LOGIN;
  });
  afterAll(() => server?.stop());

  test.each([
    ['sbtProject', 'rows.jar'],
    ['gradleProject', 'rows-all.jar'],
  ])('%s builds with a private repository, and its job gives its rows', async (prop, jar) => {
    const name = prop.toLowerCase();
    const folder = scratch({ ...PROJECTS[prop], 'src/main/java/example/Rows.java': ROWS });
    await site.apply((chart) => {
      const { image: base } = site.defaults(chart);
      const sources = { mavenRepositories: [`${server.url}/maven`], logins: { '127.0.0.1': 'CORP_LOGIN' } };
      const image = new SparkImage(chart, 'App', { base, [prop]: folder, ...sources });
      const main = { mainApplicationFile: `/opt/spark/app/${jar}`, mainClass: 'Main', arguments: [site.path(name)] };
      new SparkApplication(chart, 'Job', { name, image, ...main });
    });
    expect((await site.result(name)).rows).toBe(100_000);
  });
});

describe('files', () => {
  const site = useSite('files');
  const rest = useRestCatalog(site);
  const sql = (table) => `-- It's the first line; of many.
CREATE NAMESPACE IF NOT EXISTS rest.db;
CREATE TABLE rest.db.${table} USING iceberg AS SELECT id, ';' AS text FROM range(\${env:ROWS}) WHERE id < :most;
SELECT count(*) AS total, sum(id) AS sum FROM rest.db.${table};
`;

  test('a SQL file gives its rows on Iceberg under both submitters, and fails with its line', async () => {
    const folder = scratch({ 'a.sql': sql('a'), 'b.sql': `${sql('b')}\nSELECT nothing\nFROM rest.db.b` });
    await site.apply((chart) => {
      site.defaults(chart, { files: ['a.sql', 'b.sql'].map((name) => join(folder, name)) });
      const shared = {
        catalogs: [rest.catalog()],
        parameters: { most: { type: 'number', default: 1000 } },
        env: { ROWS: 2000, AWS_EC2_METADATA_DISABLED: 'true' },
      };
      new SparkApplication(chart, 'A', { name: 'a', mainApplicationFile: '/opt/spark/app/a.sql', ...shared });
      const plain = { submitter: Submitter.sparkSubmit(), onDemand: true };
      new SparkApplication(chart, 'B', { name: 'b', mainApplicationFile: '/opt/spark/app/b.sql', ...plain, ...shared });
    });
    const table = /\|1000 *\|499500 *\|/;
    expect(await site.ended('a')).toEqual({ phase: 'Succeeded', log: expect.stringMatching(table) });
    expect(await cli(['run', 'b', '--namespace', site.name])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(table),
      stderr: expect.stringMatching(/program-failed[^]*b\.sql:6: \[UNRESOLVED_COLUMN/),
    });
  });

  test('under Kubeflow, Python files and files on a store reach both roles, and a time to live starts no second run', async () => {
    await site.s3('helper.py', { method: 'PUT', body: 'def read(_=None):\n    return open("data.txt").read()\n' });
    await site.s3('data.txt', { method: 'PUT', body: 'text' });
    const body = `import json, os, helper
from pyspark.sql import SparkSession
spark = SparkSession.builder.getOrCreate()
print("RESULT", json.dumps([helper.read(), spark.sparkContext.parallelize([0], 1).map(helper.read).first(), os.environ["POD"]]))`;
    await site.s3('main.py', { method: 'PUT', body });
    const define = (chart) => {
      site.defaults(chart);
      const files = { pyFiles: [site.path('helper.py')], files: [site.path('data.txt')] };
      const env = { POD: { field: 'metadata.name' } };
      new SparkApplication(chart, 'C', {
        name: 'c',
        mainApplicationFile: site.path('main.py'),
        ...files,
        env,
        cleanUpAfter: '15s',
      });
    };
    await site.apply(define);
    expect(await site.result('c')).toEqual(['text', 'text', 'c-driver']);
    await until('the job to be removed', async () => (await site.pods('c')).length === 0);
    await site.apply(define);
    expect((await site.ended('c')).log).toContain('This job has already succeeded');
  });
});
