// `run --dev` against a mock of kubectl. test/matrix has the real cluster.
import { join } from 'node:path';
import { Submitter } from '../../lib';
import { contentsOf, workloadsIn } from '../../lib/manifests/workloads';
import { cli, withKubectl } from '../support/cli';
import { ROOT } from '../support/cluster';
import { built, mainOf, scratch } from '../support/synth';

const FILES = { 'job.py': 'print(1)', 'model.bin': 'x'.repeat(2 ** 20), 'requirements.txt': 'six' };
const IMAGE = { files: ['job.py', 'model.bin'], requirements: 'requirements.txt' };

/** Deploys a job from FILES, and then runs one from a working tree with these edits. */
async function dev({ submitter = 'kubeflow', files = {}, image = {}, props = {}, answers = () => ({}) }) {
  const old = scratch(FILES);
  const deployed = mainOf((chart) => ({
    image: built(chart, {
      repository: 'example.com/spark',
      files: IMAGE.files.map((name) => join(old, name)),
      requirements: join(old, IMAGE.requirements),
    }),
    mainApplicationFile: '/opt/spark/app/job.py',
    submitter: Submitter[submitter](),
    storage: undefined,
    onDemand: true,
    concurrencyPolicy: 'Replace',
  }));
  const program = `const { App, Chart } = require('${ROOT}/node_modules/cdk8s');
    const { SparkApplication, SparkImage, Submitter } = require('${ROOT}/build');
    const app = new App();
    const chart = new Chart(app, 'test', { namespace: 'spark' });
    const image = new SparkImage(chart, 'Image', { repository: 'example.com/spark', sparkVersion: '4.1.4', ...${JSON.stringify({ ...IMAGE, ...image })} });
    const job = { name: 'job', image, onDemand: true, mainApplicationFile: '/opt/spark/app/job.py' };
    new SparkApplication(chart, 'Job', { ...job, submitter: Submitter.${submitter}(), ...${JSON.stringify(props)} });
    app.synth();`;
  const cwd = scratch({ ...FILES, ...files, 'cdk8s.yaml': `app: ${process.execPath} main.js`, 'main.js': program });
  const cluster = withKubectl({ configmaps: [deployed], ...answers(deployed) });
  const result = await cli(['run', 'job', '--dev', '--no-wait', '--namespace=spark'], { ...cluster, cwd });
  return { ...result, deployed, changes: cluster.changes() };
}

const contents = (object) => contentsOf(workloadsIn([object])[0]);
const EDIT = { 'job.py': 'print(2)' };

test.each(['kubeflow', 'sparkSubmit', 'apache'])(
  'under %s, both pods get the deployed image and the changed file',
  async (submitter) => {
    const { status, stdout, deployed, changes } = await dev({ submitter, files: EDIT });
    const [configMap, run, patch] = changes;
    expect([status, changes.length, configMap.object.binaryData]).toEqual([0, 3, { 0: btoa('print(2)') }]);
    expect(patch.args.at(-1)).toContain(`"name":"${stdout.trim()}"`);
    for (const { spec } of Object.values(contents(run.object).pods)) {
      expect(spec.containers[0].image).toBe(contents(deployed).image);
      expect(spec.containers[0].volumeMounts.at(-1)).toMatchObject({
        mountPath: '/opt/spark/app/job.py',
        subPath: 'job.py',
      });
      expect(spec.volumes.at(-1).configMap.name).toBe(configMap.object.metadata.name);
    }
  },
);

test('a change of props alone needs no ConfigMap', async () => {
  const { changes } = await dev({ props: { arguments: ['new'] } });
  expect(changes.map(({ object }) => object.spec.arguments)).toEqual([['new']]);
});

const withRunInProgress = (deployed) => {
  const { run } = workloadsIn([deployed])[0];
  return { 'sparkapplications.sparkoperator.k8s.io': [{ ...run, metadata: { ...run.metadata, name: 'real' } }] };
};

test.each([
  ['another requirement', { files: { 'requirements.txt': 'requests' } }, /takes a build.*spark-constructs deploy/],
  ['another Spark', { image: { sparkVersion: '4.0.2' } }, /takes a build/],
  [
    'too large a change',
    { files: { ...EDIT, 'model.bin': 'y'.repeat(2 ** 20) } },
    /\(job.py, model.bin\) has 2 files and 1025 KiB/,
  ],
  ['a file that is gone', { image: { files: ['job.py'] } }, /model.bin is in the deployed image/],
  ['a new schedule', { props: { onDemand: false, schedule: '@daily' } }, /whether it has a schedule/],
  ['a job that is gone', { props: { name: 'other' } }, /The code has no job "job"/],
  ['a real run in progress, under Replace', { files: EDIT, answers: withRunInProgress }, /real is still running/],
])('%s is refused, and nothing changes', async (_, edits, message) => {
  expect(await dev(edits)).toMatchObject({ status: 2, stderr: expect.stringMatching(message), changes: [] });
});
