// Whether the JVMs of a workload take Spark's classes from the image's class data archive.
import { SparkApplication } from '../../lib';
import { program } from './cluster';

/** How the JVM names the image's archive, which lies on top of the JDK's own. */
export const ARCHIVE = 'shared objects file (top)';

/** Variables that have each JVM say where each of its classes came from. */
export const TELLING = {
  JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1 -Xlog:class+load:file=/tmp/classes-%p.log:none:filecount=0',
};

/** Defines a job that writes and reads, with an event log in a folder that is not there, and then waits. */
export function waitingJob(site, chart, name, props = {}) {
  return new SparkApplication(chart, name, {
    name,
    mainApplicationFile: program('small_job'),
    arguments: [site.path(name), 'waits'],
    env: TELLING,
    sparkConf: { 'spark.eventLog.enabled': true, 'spark.eventLog.dir': site.path(`${name}-events`) },
    ...props,
  });
}

/** Where the JVM in a pod got `SparkConf`, and the share of all its classes that came from the archive. */
export async function classesOf(site, workload, role = 'driver') {
  const [{ metadata }] = await site.running(workload, role);
  const log = await site.kubectl('exec', metadata.name, '--', 'sh', '-c', 'cat /tmp/classes-$(pgrep -n -x java).log');
  const lines = log.trim().split('\n');
  const share = lines.filter((line) => line.includes('source: shared objects file')).length / lines.length;
  return { source: /^org\.apache\.spark\.SparkConf source: (.*)/m.exec(log)[1], share };
}

/** Expects the driver and the executor of a `waitingJob` to map the archive, and lets it end. */
export async function expectArchiveInUse(site, name) {
  await site.printed(name, /^RESULT/m);
  for (const role of ['driver', 'executor']) {
    const { source, share } = await classesOf(site, name, role);
    expect([role, source]).toEqual([role, ARCHIVE]);
    expect(share).toBeGreaterThan(0.7);
  }
  await expectEnd(site, name);
}

/** Lets a `waitingJob` end, and expects its rows, and a log in a folder that no init container made. */
export async function expectEnd(site, name) {
  expect((await site.pods(name))[0].spec.initContainers).toBeUndefined();
  await site.signal(name, 'go');
  expect(await site.result(name)).toEqual({ rows: 1000, sum: 499_500 });
  expect((await site.keysUnder(`${name}-events/`)).join()).toContain('spark-');
}
