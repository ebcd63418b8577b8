// Under Pulumi's mocks. test/cluster runs the real engine.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import { Duration, Size } from 'cdk8s';
import { Construct } from 'constructs';
import { Committer, HistoryServer, Queue, S3Credentials, S3Storage, StagingVolume, Submitter } from '../../lib';
import { asString, SparkStack } from '../../lib/pulumi';
import { buildImages } from '../../lib/image/build';
import { plan } from '../support/cli';
import { until } from '../support/cluster';
import { built, declared, EXAMPLES, findings, job, scratch, synth, OWNER } from '../support/synth';

jest.mock('../../lib/image/build', () => ({ ...jest.requireActual('../../lib/image/build'), buildImages: jest.fn() }));

const SECRET_SIGNATURE = '4dabf18193072939515e22adb298388d';
const unwrapped = (value, hide = false) =>
  JSON.parse(JSON.stringify(value, (_, item) => (item?.[SECRET_SIGNATURE] ? (hide ? '[secret]' : item.value) : item)));
const settled = (output) => output.promise();
const unknown = () =>
  new pulumi.Output(
    [],
    Promise.resolve(undefined),
    Promise.resolve(false),
    Promise.resolve(false),
    Promise.resolve([]),
  );

/** Runs a stack, and gives the resources with the options that they were made with. */
async function deploy(args, { preview = false, options = () => ({}) } = {}) {
  const [resources, made] = [[], []];
  const newResource = (resource) => resources.push(resource) && { id: resource.name, state: resource.inputs };
  await pulumi.runtime.setMocks({ newResource, call: () => ({}) }, 'project', 'stack', preview);
  const transformations = [(resource) => void made.push(resource)];
  const stack = new SparkStack('test', { namespace: 'spark', ...args }, { transformations, ...options() });
  await Promise.all(made.map(({ resource }) => settled(resource.urn)));
  return { stack, made, resources: resources.filter(({ type }) => type.startsWith('kubernetes:')) };
}
const objectsIn = ({ resources }, hide) => resources.map(({ inputs }) => unwrapped(inputs, hide));

/** Only a stack has the ConfigMap in which a driver records its success. Elsewhere the job's object owns that. */
const byName = (objects) =>
  Object.fromEntries(
    JSON.parse(JSON.stringify(objects).replaceAll(' owned=yes', ' owned='))
      .filter(({ metadata }) => !metadata.name.endsWith('-job-succeeded'))
      .map((object) => [`${object.kind} ${object.metadata.name}`, object]),
  );

/** Pulumi keeps track of its objects by its state and annotations, and cdk8s by labels. */
function asUnderCdk8s({ metadata: { annotations = {}, labels, ...metadata }, ...object }) {
  const rest = Object.entries(annotations).filter(([key]) => !key.startsWith('pulumi.com/'));
  const own = { ...metadata, labels: { ...labels, ...OWNER } };
  return { ...object, metadata: { ...own, ...(rest.length > 0 && { annotations: Object.fromEntries(rest) }) } };
}

describe.each(Object.entries(EXAMPLES))('%s', (_, define) => {
  test('gives the same objects as under cdk8s', async () => {
    expect(byName(objectsIn(await deploy({ define })).map(asUnderCdk8s))).toEqual(byName(synth(define)));
  });

  // State is keyed by these. A change replaces live objects.
  test('keeps its type tokens and resource names', async () => {
    expect((await deploy({ define })).made.map(({ type, name }) => `${type} ${name}`).sort()).toMatchSnapshot();
  });
});

const lake = (text) => (chart) => {
  const image = built(chart, {
    repository: `${text('example.com')}/spark`,
    files: [join(__dirname, '../support/programs/rows.py')],
  });
  const credentials = new S3Credentials(chart, 'Keys', { accessKeyId: 'id', secretAccessKey: text('hunter2', true) });
  const storage = [new S3Storage({ endpoint: text('minio:9000'), buckets: [text('lake')], credentials })];
  const historyServer = new HistoryServer(chart, 'History', {
    name: 'history',
    image,
    storage,
    logDirectory: `s3a://${text('lake')}/events`,
  });
  const committer = Committer.directory({
    staging: new StagingVolume(chart, 'Staging', { name: 'staging', size: Size.gibibytes(1) }),
  });
  job({
    image,
    storage,
    historyServer,
    committer,
    submitter: Submitter.sparkSubmit(),
    mainApplicationFile: '/a.py',
    arguments: [`--in=${text('$(HOME)')}`],
    executor: { env: { QUOTED: text('"\\') } },
  })(chart);
};
const asOutput = (value, secret) => asString(secret ? pulumi.secret(value) : pulumi.output(value));
// A bucket's variables are named after it, and sorted while that name is still a token.
const sortedLists = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, item) =>
      Array.isArray(item) ? item.map((entry) => JSON.stringify(entry)).sort() : item,
    ),
  );

test('Outputs give what plain strings give: in keys, in longer strings, and under hashing and escaping', async () => {
  const plainly = byName(synth((chart) => lake((value) => value)(chart)));
  const deployed = byName(objectsIn(await deploy({ define: lake(asOutput) })).map(asUnderCdk8s));
  expect(sortedLists(deployed)).toEqual(sortedLists(plainly));
});

test('a secret, and what is derived from it, stays secret', async () => {
  const objects = byName(objectsIn(await deploy({ define: lake(asOutput) }), true));
  expect(JSON.stringify(objects)).not.toContain('hunter2');
  // Its restart annotation is a hash of the key. The mocks mark a whole field if any part of it is secret.
  expect([objects['Deployment history'].spec, objects['Job job'].spec]).toEqual([
    '[secret]',
    expect.objectContaining({ backoffLimit: 0 }),
  ]);
});

test('a preview shows every object while values are unknown, and builds nothing', async () => {
  const { resources } = await deploy({ define: lake(() => asString(unknown())), buildImages: true }, { preview: true });
  expect(resources).toHaveLength(synth(lake((value) => value)).length + 1);
  expect(buildImages).not.toHaveBeenCalled();
});

test('up builds and pushes only on request, and by default waits for no job and no claim', async () => {
  const objects = byName(objectsIn(await deploy({ define: lake(asOutput) })));
  expect(buildImages).not.toHaveBeenCalled();
  expect(objects['PersistentVolumeClaim staging'].metadata.annotations).toEqual({ 'pulumi.com/skipAwait': 'true' });
  expect(objects['Job job'].metadata.annotations).toEqual({ 'pulumi.com/waitFor': 'jsonpath={.metadata.uid}' });

  const waited = await deploy({ define: lake(asOutput), buildImages: { builder: 'podman' }, waitForJobs: true });
  expect(buildImages.mock.calls).toEqual([
    [expect.any(String), { builder: 'podman', push: true }, expect.any(Function)],
  ]);
  expect(byName(objectsIn(waited))['Job job'].metadata.annotations).toEqual({ 'pulumi.com/timeoutSeconds': '3600' });
  expect(
    objectsIn(await deploy({ define: job(), waitForJobs: Duration.minutes(1) })).find(
      ({ kind }) => kind === 'SparkApplication',
    ).metadata.annotations['pulumi.com/timeoutSeconds'],
  ).toBe('60');
});

test('up does not wait for a stream', async () => {
  const objects = objectsIn(await deploy({ define: job({ retries: 'always' }), waitForJobs: true }));
  expect(byName(objects)['SparkApplication job'].metadata.annotations).toBeUndefined();
});

test.each(['kueue', 'yunikorn', 'volcano'])('what %s reserves is the same from Outputs', async (kind) => {
  const define = (text) =>
    job({
      queue: Queue[kind](text('batch')),
      nodeSelector: { pool: text('spark') },
      javaOptions: [`-Dnote=${text('a "b"')}`],
      sparkConf: { 'spark.kubernetes.executor.request.cores': text('1500m') },
    });
  const objects = objectsIn(await deploy({ define: define((value) => asString(pulumi.output(value))) }));
  expect(byName(objects.map(asUnderCdk8s))).toEqual(byName(synth(define((value) => value))));
});

test('each object comes after what it uses, and gets the options of the stack', async () => {
  let operator;
  const options = () => ({
    provider: new k8s.Provider('cluster', {}),
    dependsOn: [(operator = new pulumi.ComponentResource('test:index:Operator', 'operator'))],
    protect: true,
  });
  const { made, resources } = await deploy({ define: lake((value) => value) }, { options });
  const kindOf = (resource) =>
    made
      .find((entry) => entry.resource === resource)
      ?.type.split(':')
      .pop();
  const before = (kind) =>
    made
      .find(({ type }) => type.endsWith(`:${kind}`))
      .opts.dependsOn.flat()
      .map(kindOf)
      .filter(Boolean)
      .sort();
  expect(before('Job')).toEqual([
    'ConfigMap',
    'NetworkPolicy',
    'PersistentVolumeClaim',
    'RoleBinding',
    'Secret',
    'ServiceAccount',
  ]);
  expect(before('RoleBinding')).toEqual(['NetworkPolicy', 'Role', 'ServiceAccount']);
  expect(before('Deployment')).toEqual(['ConfigMap', 'NetworkPolicy', 'Secret', 'ServiceAccount']);
  for (const { opts, resource } of made.slice(1))
    expect([opts.dependsOn.flat().includes(operator), resource.__protect]).toEqual([true, true]);
  for (const { provider } of resources) expect(provider).toContain('::cluster::');
});

test('the stack exposes images, jobs and addresses', async () => {
  const { stack } = await deploy({ define: EXAMPLES['third-party-s3'], namespace: pulumi.output('data') });
  expect(await Promise.all([stack.images, stack.jobs, stack.urls].map(settled))).toEqual([
    { Image: expect.stringMatching(/^registry\.example\.com\/ingest:4\.1\.4-app-/) },
    { Ingest: 'ingest' },
    { History: 'http://history.data.svc:18080' },
  ]);
});

test('with no namespace, objects go to that of the provider', async () => {
  expect(
    objectsIn(await deploy({ define: job(), namespace: undefined })).map(({ metadata }) => metadata.namespace),
  ).toEqual(Array(4).fill(undefined));
});

test('an Output without asString, and asString without a stack, say what to write', async () => {
  const output = pulumi.output('lake');
  for (const argument of [output, `s3a://${output}`])
    expect(findings(job({ arguments: [argument] }))).toMatchObject([
      { fix: expect.stringContaining('asString(output)') },
    ]);
  expect(() => synth(job({ arguments: [asString(output)] }))).toThrow('new SparkStack');
  await expect(deploy({ define: job({ schedule: 'never' }) })).rejects.toThrow('wrong-schedule');
  await expect(deploy({ define: async () => undefined })).rejects.toThrow('must not be async');
});

test('a preview leaves its objects and templates for `plan`, with nothing that is secret or unknown', async () => {
  const preview = async (outdir, edition) => {
    const define = (chart) => {
      const image = declared(chart);
      new S3Credentials(chart, 'Keys', { accessKeyId: 'id', secretAccessKey: 'hunter2' });
      const jobs = {
        open: { onDemand: true, arguments: [asString(pulumi.output('known'))] },
        sealed: { onDemand: true, arguments: [asString(pulumi.secret('hunter2'))] },
        plain: { submitter: Submitter.sparkSubmit(), arguments: [edition], env: { A: asString(unknown()) } },
      };
      for (const [name, props] of Object.entries(jobs)) job({ name, image, ...props })(new Construct(chart, name));
    };
    await deploy({ define, outdir }, { preview: true });
    await until('the files', () => existsSync(join(outdir, 'on-demand')), 10);
    return outdir;
  };
  const [before, after] = [await preview(scratch(), 'a'), await preview(scratch(), 'b')];
  const files = readdirSync(after, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const text = files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8')).join();
  expect(['hunter2', btoa('hunter2'), '__spark_token', 'known'].map((word) => text.includes(word))).toEqual([
    false,
    false,
    false,
    true,
  ]);
  expect(readdirSync(join(after, 'on-demand/spark'))).toEqual(['open.yaml']);
  // Pulumi replaces the Job that kubectl could not edit.
  expect(await plan([after, '--against', before])).toMatchObject({
    effects: { plain: 'runs again' },
    unknown: [expect.stringContaining('spark/sealed'), expect.stringContaining('spark/plain')],
  });
});
