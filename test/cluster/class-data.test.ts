// test/matrix has the other Spark lines.
import { acknowledge, HistoryServer, SparkConnectServer, ThriftServer } from '../../lib';
import { ARCHIVE, classesOf, expectArchiveInUse, TELLING, waitingJob } from '../support/class-data';
import { useSite } from '../support/cluster';

const site = useSite('classes');

test("a driver and its executor map the archive under an application's layers, and no JVM makes the log folder", async () => {
  await site.apply((chart) => {
    site.defaults(chart);
    waitingJob(site, chart, 'small');
  });
  await expectArchiveInUse(site, 'small');
});

test('so does each server', async () => {
  await site.apply((chart) => {
    site.defaults(chart);
    acknowledge(chart, 'server-not-authenticated');
    const idle = { env: TELLING, executor: { instances: 0, dynamicAllocation: { min: 0, max: 1 } } };
    new HistoryServer(chart, 'History', { name: 'history', env: TELLING, logDirectory: site.path('events') });
    new SparkConnectServer(chart, 'Connect', { name: 'connect', ...idle });
    new ThriftServer(chart, 'Thrift', { name: 'thrift', ...idle });
  });
  for (const server of ['history', 'connect', 'thrift']) {
    await site.ready(server);
    expect([server, (await classesOf(site, server)).source]).toEqual([server, ARCHIVE]);
  }
  await site.kubectl('delete', 'deployments', '--all');
});
