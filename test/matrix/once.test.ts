// A job that runs when it is applied does its work once, and a stream has one driver, whoever applies them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectUnder } from '../support/appliers';
import { plan } from '../support/cli';
import { HAS_APACHE, KUBEFLOW, ROOT, until, useSite } from '../support/cluster';

const APPEND = `import os, sys
from pyspark.sql import SparkSession

print("BEFORE SPARK", flush=True)
if "FAIL" in os.environ:
    sys.exit(3)
spark, table = SparkSession.builder.getOrCreate(), os.environ["BUCKET"] + "/" + sys.argv[1]
spark.range(10).write.mode("append").parquet(table)
print("ROWS", spark.read.parquet(table).count())
`;
const STREAM = `import os
from pyspark.sql import SparkSession

rates = SparkSession.builder.getOrCreate().readStream.format("rate").load()
writer = rates.writeStream.foreachBatch(lambda rows, number: print("BATCH", number, flush=True)).trigger(processingTime="2 seconds")
writer.option("checkpointLocation", os.environ["BUCKET"] + "/checkpoint").start().awaitTermination()
`;
const FILES = { 'append.py': APPEND, 'other.py': '', 'stream.py': STREAM };
const projectOf = (tool, site) => projectUnder(tool, site, join(ROOT, 'test/support/once.cjs'), FILES);

const SKIPPED = 'This job has already succeeded';
const SHARED_EDIT = { connectors: ['avro'], defaults: { env: { SHARED: 'b' }, driver: { memory: '900m' } } };
const [operator, plain] = [{ submitter: 'kubeflow' }, { submitter: 'sparkSubmit' }];

/** A function that waits until a driver of a job that it has not seen yet has ended, and says what that printed last. */
function outcomesIn(site) {
  const seen = new Set();
  return async (job) => {
    const isNews = ({ metadata, status }) => !seen.has(metadata.uid) && /Succeeded|Failed/.test(status.phase);
    const pod = await until(`${job} to end`, async () => (await site.pods(job)).find(isNews));
    seen.add(pod.metadata.uid);
    const log = await site.logs(pod);
    const [{ apiVersion, kind, name }] = pod.metadata.ownerReferences;
    await until('its controller to notice', async () =>
      /COMPLETED|FAILED|"type":"(Complete|Failed)"|TerminatedWithout/.test(
        JSON.stringify((await site.get(`${kind}.${apiVersion.split('/')[0]}`, name)).status),
      ),
    );
    if (log.startsWith(SKIPPED) && !log.includes('BEFORE SPARK')) return 'skipped';
    return pod.status.phase === 'Failed' ? 'failed' : (/^ROWS \d+/m.exec(log)?.[0] ?? log);
  };
}

describe('under kubectl', () => {
  const site = useSite('once');
  const outcome = outcomesIn(site);

  test('only its own edits and a deletion repeat its rows, and a failed job runs again', async () => {
    const { cwd, prepare, apply } = projectOf('kubectl', site);
    const after = async (settings, job = operator) => {
      await prepare({ ...settings, jobs: { job } });
      await apply();
      return outcome('job');
    };
    expect(await after({ defaults: { env: { FAIL: 'yes' } } })).toBe('failed');
    expect(await after({})).toBe('ROWS 10');

    writeFileSync(join(cwd, 'other.py'), '# edited');
    await prepare({ ...SHARED_EDIT, jobs: { job: operator } });
    expect(await plan([], { cwd })).toMatchObject({ status: 0, effects: { job: 'stays finished' } });
    expect(await after(SHARED_EDIT)).toBe('skipped');
    expect(await after({})).toBe('skipped');

    writeFileSync(join(cwd, 'append.py'), `${APPEND}# edited`);
    expect(await after({})).toBe('ROWS 20');
    expect(await after({}, { ...operator, runId: 'b' })).toBe('ROWS 30');
    await site.kubectl('delete', KUBEFLOW, 'job');
    await apply();
    expect(await outcome('job')).toBe('ROWS 40');
  });
});

describe('under deploy', () => {
  const site = useSite('once');
  const outcome = outcomesIn(site);

  test('a failed Job is replaced, and one that has succeeded is left as it is until its own props change', async () => {
    const { prepare, apply } = projectOf('deploy', site);
    await prepare({ defaults: { env: { FAIL: 'yes' } }, jobs: { operator, plain } });
    await apply();
    expect([await outcome('operator'), await outcome('plain')]).toEqual(['failed', 'failed']);
    await prepare({ jobs: { operator, plain } });
    await apply();
    expect([await outcome('operator'), await outcome('plain')]).toEqual(['ROWS 10', 'ROWS 10']);

    const drivers = async () => (await site.list('pods')).map(({ metadata }) => metadata.uid);
    const before = await drivers();
    await prepare({ ...SHARED_EDIT, jobs: { operator, plain } });
    expect((await apply()).match(/stays finished/g)).toHaveLength(2);
    await sleep(10_000);
    expect(await drivers()).toEqual(before);

    await prepare({ jobs: { operator, plain: { ...plain, env: { OWN: 'b' } } } });
    await expect(apply()).rejects.toThrow('job-runs-again');
    await apply('--acknowledge=job-runs-again');
    expect(await outcome('plain')).toBe('ROWS 20');
  });
});

(HAS_APACHE ? describe : describe.skip)('under deploy and the Apache operator', () => {
  const site = useSite('once');
  const outcome = outcomesIn(site);

  test('a failed job is replaced, and one that has succeeded is left as it is until it gets a new runId', async () => {
    const { prepare, apply } = projectOf('deploy', site);
    const deploy = async (settings, own = {}) => {
      await prepare({ ...settings, jobs: { job: { submitter: 'apache', ...own } } });
      return apply();
    };
    await deploy({ defaults: { env: { FAIL: 'yes' } } });
    expect(await outcome('job')).toBe('failed');
    await deploy({});
    expect(await outcome('job')).toBe('ROWS 10');

    const [{ metadata }] = await site.pods('job');
    expect(await deploy({ defaults: SHARED_EDIT.defaults })).toContain('stays finished');
    await sleep(10_000);
    expect(await site.pods('job')).toMatchObject([{ metadata: { uid: metadata.uid } }]);

    await deploy({}, { runId: 'b' });
    expect(await outcome('job')).toBe('ROWS 20');
  });
});

describe('under Pulumi', () => {
  const site = useSite('once');
  const outcome = outcomesIn(site);

  test('a replaced job does not repeat its rows, and the stack leaves nothing', async () => {
    const { cwd, prepare, apply, pulumi } = projectOf('Pulumi', site);
    const after = async (settings, own = {}) => {
      await prepare({ ...settings, stack: { waitForJobs: true }, jobs: { operator, plain: { ...plain, ...own } } });
      await apply();
    };
    await after({});
    expect([await outcome('operator'), await outcome('plain')]).toEqual(['ROWS 10', 'ROWS 10']);
    await pulumi('up', '--refresh', '--yes', '--skip-preview');

    await prepare({ ...SHARED_EDIT, stack: { waitForJobs: true }, jobs: { operator, plain } });
    expect(await plan([], { cwd })).toMatchObject({
      status: 0,
      effects: { operator: 'stays finished', plain: 'stays finished' },
    });
    await apply();
    expect([await outcome('operator'), await outcome('plain')]).toEqual(['skipped', 'skipped']);
    await after(SHARED_EDIT, { runId: 'b' });
    expect(await outcome('plain')).toBe('ROWS 20');

    await pulumi('destroy', '--yes', '--skip-preview');
    expect(await site.list('configmaps', 'spark-constructs/succeeded')).toEqual([]);
  });
});

describe('a stream under kubectl', () => {
  const site = useSite('once');

  test('has one driver through a new runId and a new name', async () => {
    const { prepare, apply } = projectOf('kubectl', site);
    const start = async (name, props) => {
      await prepare({
        jobs: { [name]: { mainApplicationFile: '/opt/spark/app/stream.py', retries: 'always', ...props } },
      });
      await apply();
    };
    const logOf = async (selector) =>
      (await Promise.all((await site.list('pods', selector)).map((pod) => site.logs(pod)))).join();
    const batchesIn = (log) => [...log.matchAll(/^BATCH (\d+)/gm)].map(([, number]) => Number(number));
    const printed = (selector, pattern) =>
      until(`${selector} to print ${pattern}`, async () => pattern.test(await logOf(selector)));
    async function takesOver(waiting, oldJob) {
      await sleep(15_000);
      expect(batchesIn(await logOf(waiting))).toEqual([]);
      const last = batchesIn(await logOf(`job-name=${oldJob}`)).at(-1);
      await site.kubectl('delete', 'job', oldJob);
      await printed(waiting, /^BATCH/m);
      expect(batchesIn(await logOf(waiting))[0]).toBeGreaterThanOrEqual(last);
    }

    await start('clicks', plain);
    await printed('job-name=clicks', /^BATCH 2/m);
    await start('clicks', { ...plain, runId: 'b' });
    await printed('job-name=clicks-b', /Waiting for clicks-\w+, an older driver/);
    expect((await site.pods('clicks')).map(({ status }) => status.phase).sort()).toEqual(['Pending', 'Running']);
    await takesOver('job-name=clicks-b', 'clicks');

    await start('renamed', operator);
    await printed('spark-constructs/workload=renamed', /Another driver has the checkpoint/);
    await takesOver('spark-constructs/workload=renamed', 'clicks-b');
    await site.kubectl('delete', KUBEFLOW, 'renamed');
  });
});
