// `import` on manifests and scripts as people write them. test/matrix has public repositories, and the real cluster.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump, load, loadAll } from 'js-yaml';
import { examine } from '../../lib/include/examine';
import { readSections } from '../../lib/include/read';
import { importJobs } from '../../lib/toolkit/import/import';
import { commandsIn } from '../../lib/toolkit/import/sources/shell';
import { forApache, scheduled, written } from '../support/cases';
import { cli } from '../support/cli';
import { ROOT } from '../support/cluster';
import { unreportedDifferences } from '../support/imported';
import { evaluate } from '../support/pages';
import { scratch } from '../support/synth';

async function imported(files, output = 'spark.yaml') {
  const folder = scratch(files);
  const names = Object.keys(files).filter((name) => /\.(yaml|sh)$/.test(name) && !name.startsWith('_'));
  const file = join(folder, output);
  const report = await importJobs(
    names.map((name) => join(folder, name)),
    file,
  );
  const text = existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  if (!text || output.endsWith('.ts')) return { report, text, folder };
  const { findings, jobs } = examine(file, readSections(file));
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { report, text, folder, file: loadAll(text)[0], objects: jobs() };
}
const named = (name, { manifest }, metadata = {}) => ({ ...manifest, metadata: { name, ...metadata } });
const fromObjects = (...objects) => imported({ 'jobs.yaml': objects.map((one) => dump(one)).join('---\n') });
const outcomes = ({ report }, outcome) =>
  report.jobs[0].settings.filter((one) => one.outcome === outcome).map(({ at }) => at);

const ROLE = {
  cores: 2,
  coreLimit: '2500m',
  memory: '4096m',
  labels: { team: 'a' },
  javaOptions: '-Da=b -XX:+UseG1GC',
  tolerations: [{ key: 'spot', operator: 'Exists' }],
  env: [
    { name: 'NODE', valueFrom: { fieldRef: { fieldPath: 'spec.nodeName' } } },
    { name: 'PLACE', value: '$(NODE)/a' },
  ],
  envSecretKeyRefs: { TOKEN: { name: 'api', key: 'token' } },
  volumeMounts: [
    { name: 'data', mountPath: '/data' },
    { name: 'tmp', mountPath: '/shared' },
  ],
  initContainers: [{ name: 'prepare', image: 'busybox', volumeMounts: [{ name: 'tmp', mountPath: '/to' }] }],
};
const FULL = written({
  image: 'example.com/spark:1',
  arguments: ['s3a://lake/a', 'no', "it's $5\n"],
  timeToLiveSeconds: 600,
  restartPolicy: { type: 'OnFailure', onFailureRetries: 2, onFailureRetryInterval: 30 },
  deps: { files: ['s3a://lake/a.json'], pyFiles: ['local:///lib.zip'] },
  dynamicAllocation: { enabled: true, minExecutors: 1, maxExecutors: 9 },
  volumes: [
    { name: 'data', persistentVolumeClaim: { claimName: 'data' } },
    { name: 'tmp', emptyDir: {} },
  ],
  sparkConf: { 'spark.sql.shuffle.partitions': '010', 'spark.executorEnv.A': 'b', 'spark.executor.memroy': '1g' },
  hadoopConf: { 'fs.s3a.endpoint': 'http://minio:9000', 'fs.s3a.path.style.access': 'true' },
  driver: ROLE,
  executor: ROLE,
});

test('a manifest becomes props and a store, and its conf and pods differ only by what the report lists', async () => {
  const original = named('orders', FULL, { namespace: 'etl' });
  const { file, objects, report, text } = await fromObjects(original);
  expect(file).toMatchObject({
    namespace: 'etl',
    images: { spark: { reference: 'example.com/spark:1', sparkVersion: '3.5.5' } },
  });
  expect(file.jobs.orders).toMatchObject({
    retries: 2,
    retryInterval: '30s',
    cleanUpAfter: '600s',
    files: ['s3a://lake/a.json'],
    storage: [{ s3: { endpoint: 'http://minio:9000' } }],
    env: { NODE: { field: 'spec.nodeName' }, TOKEN: { secret: 'api', key: 'token' } },
    mounts: { '/data': { claim: 'data' } },
    javaOptions: ['-Da=b', '-XX:+UseG1GC'],
    executor: { cores: 2, memory: '4g', env: { A: 'b' }, dynamicAllocation: { min: 1, max: 9 } },
  });
  expect(text).toMatch(/- misspelt-key # spark.executor.memroy: /);
  expect(objects[0].metadata).toMatchObject({ name: 'orders', namespace: 'etl' });
  expect(unreportedDifferences(original, objects[0], report.jobs[0].settings)).toEqual([]);

  objects[0].spec.executor.template.spec.tolerations = [];
  objects[0].spec.sparkConf['spark.sql.shuffle.partitions'] = '10';
  expect(unreportedDifferences(original, objects[0], report.jobs[0].settings)).toEqual([
    'spark.sql.shuffle.partitions',
    'executor tolerations',
  ]);
});

test('what has no prop, what the cluster set and what was overridden are each reported', async () => {
  const job = written({
    proxyUser: 'etl',
    failureRetries: 1,
    typo: 1,
    sparkConf: { 'spark.driver.memory': '1g' },
    driver: { memory: '2g' },
  });
  const live = { ...named('a', job, { uid: 'u', labels: { 'helm.sh/chart': 'a' } }), status: { a: 1 } };
  const run = named('a-1', job, { ownerReferences: [{ name: 'a' }] });
  const result = await fromObjects({ apiVersion: 'v1', kind: 'List', items: [live, run] });
  expect(outcomes(result, 'left out').sort()).toEqual([
    ...['metadata.labels.helm.sh/chart', 'metadata.uid', 'spec.failureRetries', 'spec.proxyUser'],
    ...['spec.sparkConf.spark.driver.memory', 'spec.typo', 'status'],
  ]);
  expect(result.text).toContain('# Review spec.proxyUser: ');
  expect(result.report.passedOver).toMatchObject([{ reason: 'this is a run that another object started' }]);
});

test('what all jobs share becomes defaults, and a second job of one name does not start', async () => {
  const job = (memory) =>
    written({ sparkConf: { 'spark.a.b': 'c', 'spark.a.d': memory }, executor: { cores: 2, memory } });
  const { file } = await fromObjects(
    named('a', job('1g')),
    named('a', scheduled({ template: job('2g').manifest.spec })),
  );
  expect(file.defaults).toMatchObject({
    image: 'spark',
    serviceAccount: 'spark',
    sparkConf: { 'spark.a.b': 'c' },
    executor: { cores: 2 },
  });
  expect(file.jobs.a).toEqual({
    mainApplicationFile: 'local:///job.py',
    executor: { memory: '1g' },
    sparkConf: { 'spark.a.d': '1g' },
  });
  expect(file.jobs['a-2']).toMatchObject({ schedule: '@daily', suspend: true });
});

test("Apache's job keeps its operator, and a job on an old Spark says what to upgrade", async () => {
  const apache = named('a', forApache({ pyFiles: 'local:///job.py,local:///lib.py', driverArgs: ['1'] }));
  const { file, text, objects, report } = await fromObjects(
    apache,
    named('b', written({ sparkVersion: '2.4.5', image: 'a/b:v2.4.5' })),
  );
  expect(file.jobs.a).toMatchObject({ submitter: 'apache', pyFiles: ['local:///lib.py'], arguments: ['1'] });
  expect(objects[0].spec.sparkConf['spark.kubernetes.container.image']).toBe('apache/spark:4.2.0');
  expect(text).toMatch(/# Review sparkVersion: Spark 2.4.5 is too old.* upgrade the image/);
  expect(report.failed).toEqual([]);
});

test.each(['spark.yaml', 'main.ts'])(
  'no secret reaches %s or the report, and the Secret has a command',
  async (output) => {
    const role = { env: [{ name: 'DB_PASSWORD', value: 'hunter2-env' }] };
    const job = written({
      arguments: ['s3a://lake/a', '--password', 'hunter2-argument'],
      sparkConf: {
        'spark.ssl.keyPassword': 'hunter2-conf',
        'spark.executor.extraJavaOptions': '-Ddb.password=hunter2-java',
      },
      hadoopConf: {
        'fs.s3a.access.key': 'hunter2-id',
        'fs.s3a.secret.key': 'hunter2-key',
        'fs.s3a.bucket.b.secret.key': 'hunter2-b',
      },
      driver: {
        ...role,
        sidecars: [{ name: 'proxy', image: 'proxy', env: [{ name: 'API_TOKEN', value: 'hunter2-sidecar' }] }],
      },
      executor: role,
    });
    const cwd = scratch({ 'job.yaml': dump(job.manifest) });
    const { status, stdout, stderr } = await cli(['import', 'job.yaml', '--output', output], { cwd });
    const text = readFileSync(join(cwd, output), 'utf8');
    expect([status, (text + stdout + stderr).includes('hunter2')]).toEqual([0, false]);
    expect(stdout).toMatch(
      /kubectl create secret generic job-secrets --from-literal=AWS_ACCESS_KEY_ID="\$AWS_ACCESS_KEY_ID" .*DB_PASSWORD/,
    );
    expect(text).toContain('${env.FS_S3A_BUCKET_B_SECRET_KEY}');
  },
);

test('the program in TypeScript gives the objects of the spark.yaml', async () => {
  const files = {
    'jobs.yaml': [named('a', FULL), named('b', forApache(), { namespace: 'b' })].map((one) => dump(one)).join('---\n'),
  };
  const [{ objects }, { text, folder }] = [await imported(files), await imported(files, 'main.ts')];
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  evaluate(text.replace('new App()', `new App({ outdir: ${JSON.stringify(folder)} })`));
  warn.mockRestore();
  const last = (chart) => loadAll(readFileSync(join(folder, `${chart}.k8s.yaml`), 'utf8')).at(-1);
  expect([last('spark').spec, last('b').spec]).toEqual(JSON.parse(JSON.stringify(objects.map(({ spec }) => spec))));
});

test('it overwrites no file, and writes none if an input cannot be read', async () => {
  const cwd = scratch({ 'job.yaml': dump(written().manifest), 'cut.yaml': 'kind: [', 'spark.yaml': 'mine' });
  expect(await cli(['import', 'job.yaml'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('overwrites no file'),
  });
  expect(await cli(['import', 'job.yaml', 'cut.yaml', '-o', 'new.yaml'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^cut.yaml:\d/),
  });
  expect([readFileSync(join(cwd, 'spark.yaml'), 'utf8'), existsSync(join(cwd, 'new.yaml'))]).toEqual(['mine', false]);
});

describe('a script', () => {
  test.each([
    ['a "b c" \'$d\' e\\ f \\\r\n g # h', ['a', 'b c', '$d', 'e f', 'g']],
    ['A="x y"; export B=$A/z\na $A "$B" ${C:-d} $C "" > log 2>&1', ['a', 'x', 'y', 'x y/z', 'd', '${C}', '']],
    ['A=(b "c d" # e\n f)\nA+=(g)\na "${A[@]}"', ['a', 'b', 'c d', 'f', 'g']],
    ['cat <<EOF\nit\'s\nEOF\na "$(date +"%F")" `id`', ['a', '$(date +"%F")', '`id`']],
    ['A=1\nif b; then A=2; fi\na $A', ['a', '${A}']],
  ])('%j ends in %j', (script, words) => expect(commandsIn(script).at(-1).words).toEqual(words));

  test('gives on-demand jobs with their files, and is not run', async () => {
    const script = `touch ${ROOT}/was-run
      echo spark-submit nothing.py
      $SPARK_HOME/bin/spark-submit --master yarn --queue etl --executor-memory 4G --num-executors=3 \\
        --properties-file a.conf -c spark.a.b="c d" --py-files $(dirname $0)/lib.py job.py --day "$(date +%F)"
      spark-submit --name 'Daily Report' --conf spark.kubernetes.container.image=apache/spark:3.5.5 \\
        --conf spark.kubernetes.driver.podTemplateFile=_pod.yaml --class a.B local:///b.jar`;
    const pod = dump({ spec: { priorityClassName: 'high' } });
    const result = await imported({
      'run.sh': script,
      'job.py': '',
      'lib.py': '',
      'a.conf': 'spark.a.b x\nspark.a.c y',
      '_pod.yaml': pod,
    });
    const { images, defaults, jobs } = load(result.text);
    expect([defaults, images.app.files]).toEqual([{ submitter: 'sparkSubmit' }, ['job.py', 'lib.py']]);
    expect(jobs.job).toEqual({
      image: 'app',
      onDemand: true,
      mainApplicationFile: '/opt/spark/app/job.py',
      arguments: ['--day', '$(date +%F)'],
      pyFiles: ['/opt/spark/app/lib.py'],
      executor: { instances: 3, memory: '4g' },
      sparkConf: { 'spark.a.b': 'c d', 'spark.a.c': 'y' },
    });
    expect(jobs['daily-report']).toMatchObject({
      image: 'spark',
      mainClass: 'a.B',
      driver: { priorityClassName: 'high' },
    });
    expect(outcomes(result, 'left out')).toEqual(['--properties-file.spark.a.b', '--queue']);
    expect([result.text.includes('# Review the arguments: '), existsSync(join(ROOT, 'was-run'))]).toEqual([
      true,
      false,
    ]);
  });
});
