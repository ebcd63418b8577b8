// On a cluster whose pods and Services have IPv6 addresses only. TEST_IPV6 says that this is one.
import { acknowledge, HistoryServer, SparkApplication, SparkDefaults, Submitter, ThriftServer } from '../../lib';
import { ALL_ROWS, HAS_APACHE, rowsJob, useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

(process.env.TEST_IPV6 ? describe : describe.skip).each(['3.4.3', '4.1.4', '4.3.0'])('Spark %s on IPv6', (version) => {
  const site = useSite('ipv6');
  const names = ['kubeflow', 'sparkSubmit', ...(HAS_APACHE && version > '4' ? ['apache'] : [])];

  beforeAll(() =>
    site.apply((chart) => {
      site.defaults(chart, writesImage(version));
      const historyServer = new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') });
      new SparkDefaults(chart, 'Ipv6', { ipv6: true, historyServer });
      acknowledge(chart, 'server-not-authenticated');
      new ThriftServer(chart, 'Thrift', { name: 'thrift' });
      for (const name of names) {
        const props = { ...rowsJob(name.toLowerCase(), site.path(name)), submitter: Submitter[name]() };
        new SparkApplication(chart, name, { ...props, executor: { instances: 2, cores: 1 } });
      }
    }),
  );

  test.each(names)('a job runs under %s, and is listed', async (name) => {
    const { id, tables } = await site.result(name.toLowerCase(), 'Succeeded', 400);
    expect(Object.values(tables)).toEqual([ALL_ROWS]);
    expect((await site.pods(name.toLowerCase()))[0].status.podIPs).toEqual([{ ip: expect.stringContaining(':') }]);
    await site.listed('history', id);
  });

  test('a server answers through its Service', async () => {
    await site.ready('thrift');
    const beeline = [
      '/opt/spark/bin/beeline',
      '-u',
      'jdbc:hive2://thrift:10000',
      '--outputformat=csv2',
      '--silent=true',
    ];
    const answer = await site.kubectl(
      'exec',
      'deployment/history',
      '--',
      ...beeline,
      '-e',
      'SELECT sum(id) FROM range(1000)',
    );
    expect(answer.trim().split('\n').at(-1)).toBe('499500');
  });
});
