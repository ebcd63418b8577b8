// `run --dev` takes the working tree to the driver and the executors, with no builder.
import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { APACHE, HAS_APACHE, KUBEFLOW, until, useSite } from '../support/cluster';
import { projectIn } from '../support/deploying';
import { scratch } from '../support/synth';

const JOB = `import os, sys
from pyspark.sql import SparkSession
from shop import prices

def price(_):
    from shop import prices
    return prices.UNIT, sorted(name for name in os.listdir("/opt/spark/app/shop") if name.endswith(".py"))

spark = SparkSession.builder.getOrCreate()
print("deployed", sys.argv[1:], prices.UNIT, spark.sparkContext.parallelize([0], 1).map(price).collect())
`;

/** A PATH on which no builder is. */
function withoutBuilders() {
  const PATH = scratch();
  for (const name of ['node', 'kubectl'])
    symlinkSync(execFileSync('which', [name], { encoding: 'utf8' }).trim(), join(PATH, name));
  return { ...process.env, PATH };
}

describe.each([
  ['kubeflow', KUBEFLOW, { onDemand: true }],
  ['sparkSubmit', 'jobs', { schedule: '0 0 29 2 *' }],
  ...(HAS_APACHE ? [['apache', APACHE, { onDemand: true }]] : []),
])('under %s', (submitter, runKind, when) => {
  const site = useSite('dev');

  test('a run has the edited files and props, and what is deployed stays', async () => {
    const files = { 'job.py': JOB, 'shop/prices.py': 'UNIT = 1\n', 'shop/old.py': '' };
    const { cwd, write, deploy } = projectIn(site, 'ours', files);
    const job = { submitter, ...when, mainApplicationFile: '/opt/spark/app/job.py', executor: { instances: 1 } };
    await deploy({ lake: { job } });
    const definitions = async () =>
      (await site.list('configmaps,cronjobs', 'spark-constructs/chart')).map(({ spec, data }) => spec ?? data);
    const before = await definitions();

    writeFileSync(join(cwd, 'job.py'), JOB.replace('deployed', 'edited'));
    writeFileSync(join(cwd, 'shop/prices.py'), 'UNIT = 2\n');
    writeFileSync(join(cwd, 'shop/né w.py'), '');
    rmSync(join(cwd, 'shop/old.py'));
    write({ lake: { job: { ...job, arguments: ['new'] } } });
    const run = (...flags) => cli(['run', 'job', ...flags], { cwd, env: withoutBuilders() });
    expect(await run('--dev')).toMatchObject({
      status: 0,
      stdout: "edited ['new'] 2 [(2, ['né w.py', 'prices.py'])]\n",
    });

    expect(await definitions()).toEqual(before);
    expect(await run()).toMatchObject({
      stdout: "deployed [] 1 [(1, ['old.py', 'prices.py'])]\n",
      stderr: expect.stringContaining('dist differs'),
    });
    await site.kubectl('delete', runKind, '--all');
    const isOfRun = ({ metadata }) => metadata.name.endsWith('-files');
    await until("the run's files to go with it", async () => !(await site.list('configmaps')).some(isOfRun), 60);
  });
});
