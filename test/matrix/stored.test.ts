// Tables and checkpoints that the release of format 2 wrote, under today's.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { ROOT, run, setting, useSite } from '../support/cluster';
import { releaseAt } from '../support/releases';
import { scratch } from '../support/synth';

const FORMAT_2 = '9e4b39d';
const PROGRAM = `const { build, bucket, keys, endpoint, image, number } = require('./settings.json');
const [lib, { App, Chart }] = [require(build), require('cdk8s')];
const app = new App();
const chart = new Chart(app, 'test', { namespace: bucket });
new lib.SparkApplication(chart, 'Job', {
  name: 'run-' + number,
  image: new lib.SparkImage(chart, 'Image', image),
  storage: [new lib.S3Storage({ endpoint, credentials: new lib.S3Credentials(chart, 'Keys', keys) })],
  catalogs: [lib.Catalog.delta()],
  mainApplicationFile: '/opt/spark/app/programs/stored.py',
  arguments: ['s3a://' + bucket, number],
  checkpointLocation: 's3a://' + bucket + '/checkpoints',
  executor: { instances: 1, cores: 2 },
  sparkConf: { 'spark.sql.shuffle.partitions': 2, 'spark.databricks.delta.snapshotPartitions': 1 },
});
app.synth();`;

const site = useSite('stored');

test('Parquet and Delta tables are read and appended to, and streams resume with their state', async () => {
  const cwd = scratch({ 'main.js': PROGRAM });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const image = {
    repository: `${setting('REGISTRY')}/spark-test`,
    sparkVersion: '4.1.4',
    sparkMirror: process.env.TEST_SPARK_MIRROR,
    files: [join(ROOT, 'test/support/programs')],
  };
  for (const [number, build] of [await releaseAt(FORMAT_2), join(ROOT, 'build')].entries()) {
    const settings = { build, bucket: site.name, keys: site.keys, endpoint: setting('S3_POD_ENDPOINT'), image, number };
    writeFileSync(join(cwd, 'settings.json'), JSON.stringify(settings));
    await run('node', ['main.js'], { cwd });
    expect(await cli(['build', '--push'], { cwd })).toMatchObject({ status: 0 });
    await site.kubectl('apply', '--filename', join(cwd, 'dist'));

    const rows = 100 * (number + 1);
    const exact = { rows, distinct: rows, sum: (rows * (rows - 1)) / 2 };
    expect(await site.result(`run-${number}`)).toMatchObject({
      tables: { parquet: exact, delta: exact, dynamic: exact, copy: exact },
      counts: { 0: rows / 2, 1: rows / 2 },
      batches: number + 1,
    });
    expect(await site.committerOf('parquet')).toBe(['magic', 'default'][number]);
  }
});
