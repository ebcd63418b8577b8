// `plan` against an older output, and against a cluster that a stand-in for kubectl plays. test/matrix has the real one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import { Construct } from 'constructs';
import { acknowledge, Submitter, ThriftServer } from '../../lib';
import { cli, plan, withKubectl } from '../support/cli';
import { built, chartOf, declared, job, scratch, synth } from '../support/synth';

function written(define) {
  const outdir = scratch();
  chartOf(define, new App({ outdir })).node.root.synth();
  return outdir;
}

const jobs = (all) => (chart) => {
  const image = declared(chart);
  for (const [name, props] of Object.entries(all)) job({ name, image, ...props })(new Construct(chart, name));
};
const between = (before, after, ...flags) => plan([written(after), '--against', written(before), ...flags]);

const plain = { submitter: Submitter.sparkSubmit() };
const apache = { submitter: Submitter.apache() };
const daily = { schedule: '@daily' };
const edit = { arguments: ['b'] };

describe('against an older output', () => {
  /** Each job before and after, with what applying does and why. */
  const CASES = {
    same: [{}, {}],
    labelled: [{}, { objectAnnotations: { a: 'b' } }],
    added: [undefined, {}, 'starts', 'it is new'],
    gone: [{}, undefined, 'is removed', expect.stringContaining('prune')],
    edited: [{}, edit, 'runs again', 'arguments'],
    sized: [{}, { executor: { cores: 2 } }, 'runs again', 'conf spark.executor.cores'],
    placed: [{}, { driver: { nodeSelector: { a: 'b' } } }, 'runs again', "the driver's nodeSelector"],
    retried: [{}, { retries: 1 }, 'stays finished', 'retries'],
    restated: [{}, { driver: { cores: 1 } }, 'runs again', 'its own props'],
    again: [{}, { runId: 'b' }, 'runs again', 'runId'],
    held: [{}, { ...edit, suspend: true }, 'is held', 'arguments', 'suspend'],
    freed: [{ suspend: true }, {}, 'starts', 'suspend'],
    stream: [{ retries: 'always' }, { retries: 'always', ...edit }, 'is killed and runs again', 'arguments'],
    moved: [{}, plain, 'runs again', 'submitter'],
    refused: [plain, { ...plain, env: { MODE: 'hunter2' } }, 'is refused', 'the variable MODE'],
    renamed: [{ ...plain, runId: 'a' }, { ...plain, runId: 'b', ...edit }, 'runs again', 'runId', 'arguments'],
    mutable: [plain, { ...plain, retries: 2 }],
    ignored: [apache, { ...apache, ...edit }, 'ignores the edit', 'arguments'],
    next: [daily, { ...daily, ...edit }, 'changes from its next run', 'arguments'],
    retimed: [daily, { schedule: '@hourly' }, 'keeps its old next run', 'schedule'],
    cron: [{ ...daily, ...plain }, { schedule: '@hourly', ...plain }, 'is scheduled', 'schedule'],
    asked: [{}, { onDemand: true, ...edit }, 'is ready to be run', 'it is now on demand'],
    policy: [
      { onDemand: true },
      { onDemand: true, concurrencyPolicy: 'Allow' },
      'changes from its next run',
      'concurrencyPolicy',
    ],
  };
  const column = (pick) =>
    Object.fromEntries(Object.entries(CASES).flatMap(([name, row]) => (pick(row) ? [[name, pick(row)]] : [])));

  test('each change has its effect and its causes', async () => {
    const { status, effects, causes, findings, stdout } = await between(
      jobs(column((row) => row[0])),
      jobs(column((row) => row[1])),
    );
    expect(effects).toEqual(column((row) => row[2]));
    expect(causes).toEqual(column((row) => row[2] && row.slice(3)));
    expect(findings).toEqual([
      'error edit-not-taken refused',
      'error job-killed stream',
      ...['edited', 'moved', 'placed', 'restated', 'sized'].map((name) => `error job-runs-again ${name}`),
      'warning edit-not-taken ignored',
      'warning edit-not-taken retimed',
    ]);
    expect([status, stdout.includes('hunter2')]).toEqual([1, false]);
  });

  test('an edit to its main file is named as the cause of a rerun and of a restart', async () => {
    const folder = scratch({ 'job.py': 'a', 'other.py': 'a' });
    const define = (chart) => {
      const image = built(chart, { files: [join(folder, 'job.py'), join(folder, 'other.py')] });
      job({ image })(chart);
      new ThriftServer(chart, 'Thrift', { name: 'thrift', image, password: { secret: 'keys', key: 'key' } });
    };
    const before = written(define);
    writeFileSync(join(folder, 'job.py'), 'b');
    const { status, stdout } = await cli(['plan', written(define), '--against', before], { env: { PATH: '' } });
    const cause = '  the image, from 4.1.4-app-\\w+ to 4.1.4-app-\\w+, for a change in job.py\n';
    expect(stdout).toMatch(
      new RegExp(`^spark/job runs again\n${cause}spark/thrift restarts\n${cause}\nerror .job-runs-again. spark/job\n`),
    );
    expect([status, stdout.endsWith('\n2 changes: 1 error, 0 warnings\n')]).toEqual([1, true]);
  });

  test('a rerun is acknowledged by flag, or in the program', async () => {
    const accepting = (chart) => {
      acknowledge(chart, 'job-runs-again', 'conf-clash');
      jobs({ a: edit })(chart);
    };
    expect(synth(accepting).at(-1).metadata.annotations).toEqual({ 'spark-constructs/acknowledge': 'job-runs-again' });
    const told = [
      await between(jobs({ a: {} }), accepting),
      await between(jobs({ a: {} }), jobs({ a: edit }), '--acknowledge', 'job-runs-again'),
    ];
    expect(told).toMatchObject([0, 0].map((status) => ({ status, effects: { a: 'runs again' }, findings: [] })));
  });
});

describe('against a cluster', () => {
  const KUBEFLOW = 'sparkapplications.sparkoperator.k8s.io';
  const operator = (version, namespaces) => ({
    metadata: { labels: { 'app.kubernetes.io/version': version } },
    spec: { template: { spec: { containers: [{ args: ['controller', `--namespaces=${namespaces}`] }] } } },
    status: { readyReplicas: 1 },
  });
  const usual = {
    'namespace/spark': {},
    nodes: [{ status: { allocatable: { cpu: '8', memory: '32Gi' } } }],
    'deployments.apps --all-namespaces': [operator('2.5.2', '""')],
  };
  const ask = (define, answers) => plan([written(define)], withKubectl({ ...usual, ...answers }));

  test('what the API server fills in is no change, and a field that was removed is one', async () => {
    const [live] = synth(jobs({ a: { ...plain, nodeSelector: { a: 'b' }, env: { EMPTY: '' } } })).slice(-1);
    const pod = Object.assign(live.spec.template.spec, { dnsPolicy: 'ClusterFirst', serviceAccount: 'a' });
    const [container] = pod.containers;
    Object.assign(container, {
      imagePullPolicy: 'IfNotPresent',
      env: container.env.map(({ value, ...rest }) => (value ? { value, ...rest } : rest)),
    });
    container.resources.requests.cpu = '1000m';
    live.spec.template.metadata.labels['batch.kubernetes.io/job-name'] = 'a';
    const answers = { 'jobs.batch': [live], nodes: [{ metadata: { labels: { a: 'b' } }, ...usual.nodes[0] }] };
    expect(
      (await ask(jobs({ a: { ...plain, nodeSelector: { a: 'b' }, env: { EMPTY: '' } } }), answers)).effects,
    ).toEqual({});
    expect((await ask(jobs({ a: { ...plain, env: { EMPTY: '' } } }), answers)).effects).toEqual({ a: 'is refused' });
  });

  test.each([
    [{ [KUBEFLOW]: 'no such kind' }, ['error operator-not-ready a']],
    [{ 'deployments.apps --all-namespaces': [] }, ['warning operator-not-ready a']],
    [{ 'deployments.apps --all-namespaces': [operator('2.1.1', 'spark')] }, ['error submitter-cannot-honour a']],
    [{ 'deployments.apps --all-namespaces': [operator('2.5.2', 'default,other')] }, ['error namespace-not-watched a']],
    [{ 'deployments.apps --all-namespaces': [operator('2.1.1', 'default'), operator('2.5.2', 'spark')] }, []],
    [{ 'namespace/spark': undefined }, ['error missing-object a']],
  ])('the operator and the namespace, case %#', async (answers, findings) => {
    expect((await ask(jobs({ a: { ...daily, timeZone: 'Europe/Paris' } }), answers)).findings).toEqual(findings);
  });

  test("Apache's operator names its namespaces in a ConfigMap", async () => {
    const settings = [
      { data: { 'spark-operator.properties': 'spark.kubernetes.operator.watchedNamespaces=default\n' } },
    ];
    const answers = {
      'configmaps --all-namespaces': settings,
      'deployments.apps --all-namespaces': [operator('1.0.0', '')],
    };
    expect((await ask(jobs({ a: apache }), answers)).findings).toEqual(['error namespace-not-watched a']);
  });

  test("an image's platform is compared with that of the nodes that may take its pods", async () => {
    const node = (architecture, taints = []) => ({
      ...usual.nodes[0],
      metadata: { labels: { 'kubernetes.io/arch': architecture } },
      spec: { taints },
    });
    const define = (chart) => job({ image: built(chart, { platform: 'linux/amd64' }) })(chart);
    const findingsOn = async (...nodes) => (await ask(define, { nodes })).findings;
    expect(await findingsOn(node('arm64'))).toEqual(['error wrong-platform job']);
    expect(await findingsOn(node('amd64'), node('arm64'))).toEqual(['warning wrong-platform job']);
    expect(await findingsOn(node('amd64'), node('arm64', [{ key: 'arm', effect: 'NoSchedule' }]))).toEqual([]);
  });

  test('what is forbidden is unknown, as is an image where no builder works', async () => {
    const define = jobs({ a: { env: { A: { secret: 'keys', key: 'a' } } } });
    const { status, unknown } = await ask(define, { 'secret/keys': 'forbidden' });
    expect([status, unknown]).toEqual([
      0,
      [expect.stringMatching(/^the Secret keys: User/), expect.stringMatching(/^the image .*No image builder/)],
    ]);
    expect(await ask(define, { [KUBEFLOW]: 'forbidden', 'secret/keys': { data: { a: '' } } })).toMatchObject({
      status: 2,
      effects: {},
    });
  });
});

test.each([
  ['no kubectl', () => ({ env: { PATH: '' } }), /^kubectl is not on the PATH/],
  ['no cluster', () => withKubectl({ '*': 'away' }), /^kubectl cannot reach a cluster: The connection/],
])('with %s, plan and run say so in one line', async (_, options, message) => {
  for (const args of [
    ['plan', written(jobs({ a: {} }))],
    ['run', 'a'],
  ]) {
    const { status, stdout, stderr } = await cli(args, options());
    expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringMatching(message), '']]);
  }
});

test('an output that is missing or broken is not planned', async () => {
  expect(await cli(['plan'], { cwd: scratch() })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^dist does not exist/),
  });
  const broken = scratch({ 'a.yaml': 'a: [' });
  expect(await cli(['plan', broken, '--against', broken])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot be read'),
  });
});
