// What the example does not show, under the real engine: unknown values, a claim, rotation beside it, and a job that fails.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program, ROOT, run, setting, until, useSite } from '../support/cluster';
import { scratch } from '../support/synth';

const site = useSite('engine');
const folder = scratch({
  'Pulumi.yaml': 'name: engine\nruntime: { name: nodejs, options: { typescript: false } }\n',
  'package.json': '{}',
  'index.js': `
    const k8s = require('@pulumi/kubernetes');
    const pulumi = require('@pulumi/pulumi');
    const { Size } = require('cdk8s');
    const spark = require('${ROOT}/build');
    const { asString, SparkStack } = require('${ROOT}/build/pulumi');
    const { key, image, fails, schedule = '0 0 29 2 *', edition } = require('./settings.json');

    const provider = new k8s.Provider('cluster', { namespace: '${site.name}' });
    const bucket = asString(new k8s.core.v1.ConfigMap('bucket', {}, { provider }).metadata.uid);
    new SparkStack('lake', { waitForJobs: !edition, define: (chart) => {
      const credentials = new spark.S3Credentials(chart, 'Keys', { accessKeyId: 'id', secretAccessKey: asString(pulumi.secret(key)) });
      const staging = new spark.StagingVolume(chart, 'Staging', { size: Size.gibibytes(1), storageClassName: 'no-such-class' });
      new spark.SparkDefaults(chart, 'Defaults', {
        image: spark.SparkImage.fromRegistry(chart, 'Image', image, { sparkVersion: '4.1.4', connectors: ['s3'] }),
        storage: [new spark.S3Storage({ endpoint: '${setting('S3_POD_ENDPOINT')}', buckets: [bucket], credentials })],
      });
      const mainApplicationFile = '${program('fail')}';
      new spark.SparkApplication(chart, 'Yearly', { mainApplicationFile, schedule, arguments: [\`s3a://\${bucket}/a\`], committer: spark.Committer.directory({ staging }) });
      if (edition) new spark.SparkApplication(chart, 'Edited', { name: 'edited', mainApplicationFile: '${program('hang')}', arguments: [edition], submitter: spark.Submitter.sparkSubmit() });
      if (fails) new spark.SparkApplication(chart, 'Failing', { mainApplicationFile, submitter: spark.Submitter[fails]() });
    } }, { provider });`,
});
let image;

function pulumi(settings, ...args) {
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ key: 'first', image, ...settings }));
  return run('pulumi', [...args, '--stack', site.name, '--non-interactive'], {
    cwd: folder,
    env: { ...process.env, PULUMI_BACKEND_URL: `file://${folder}` },
  });
}
const up = (settings) => pulumi(settings, 'up', '--yes', '--skip-preview');
const kept = async () =>
  (await site.list('persistentvolumeclaims,scheduledsparkapplications')).map(({ metadata: { uid, generation } }) => [
    uid,
    generation,
  ]);

beforeAll(async () => {
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  image = (await site.apply((chart) => site.defaults(chart).image)).reference;
  await pulumi({}, 'stack', 'init');
});

test('a preview shows every object while the bucket is unknown', async () => {
  const { steps } = JSON.parse(await pulumi({}, 'preview', '--json'));
  expect(
    steps
      .filter(({ urn }) => urn.includes('SparkStack$'))
      .map(({ urn }) => /:(\w+)::lake/.exec(urn)[1])
      .sort(),
  ).toEqual([
    'NetworkPolicy',
    'PersistentVolumeClaim',
    'Role',
    'RoleBinding',
    'ScheduledSparkApplication',
    'Secret',
    'ServiceAccount',
  ]);
});

test('a claim that stays Pending does not stall up, and new keys replace neither it nor the schedule', async () => {
  await up({});
  const [{ metadata }] = (await site.list('configmaps')).filter((map) => map.metadata.name.startsWith('bucket'));
  const [{ spec }] = await site.list('scheduledsparkapplications');
  expect(spec.template.sparkConf[`spark.hadoop.fs.s3a.bucket.${metadata.uid}.endpoint`]).toBe(
    setting('S3_POD_ENDPOINT'),
  );
  const before = await kept();
  expect(await up({ key: 'second' })).toMatch(/Secret.*(replaced|updated)/);
  expect(await kept()).toEqual(before);
});

test('an edited schedule holds at once', async () => {
  await up({ schedule: '0 0 2 7 *' });
  const nextRun = async () => (await site.list('scheduledsparkapplications'))[0].status?.nextRun;
  expect(await until('a next run', nextRun, 60)).toContain('-07-02T');
});

test('an edit replaces a running Job, and the new one starts only when the old has gone', async () => {
  await up({ edition: 'first' });
  await site.running('edited');
  await up({ edition: 'second' });
  expect((await site.pods('edited')).map(({ spec }) => spec.containers[0].args.at(-1))).toEqual(['second']);
});

test('up fails when a job does', async () => {
  await expect(up({ fails: 'kubeflow' })).rejects.toThrow('lake/Failing failed: driver container failed');
  await expect(up({ fails: 'sparkSubmit' })).rejects.toThrow('BackoffLimitExceeded');
});
