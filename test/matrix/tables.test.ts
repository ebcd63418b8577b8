// Tables that several workloads share, and tables from an image made elsewhere.
import {
  acknowledge,
  Catalog,
  SparkApplication,
  SparkConnectServer,
  SparkDefaults,
  SparkImage,
  Submitter,
  ThriftServer,
} from '../../lib';
import { program, ROOT, setting, useSite } from '../support/cluster';
import { pushImage } from '../support/images';
import { hostOf } from '../support/servers';
import {
  allSteps,
  listed,
  postgresIn,
  startHive,
  startPostgres,
  STEPS,
  stepsJob,
  useRestCatalog,
} from '../support/tables';

const stops = [];
beforeAll(async () => stops.push(await startHive(), await startPostgres()));
afterAll(() => stops.forEach((stop) => stop()));

/** Spark 3.5 has no Connect server in its archive, and not every mirror has each patch's. */
const CONNECT_JAR = { '3.5.10': ['org.apache.spark:spark-connect_2.12:3.5.7'] };

describe.each(['4.1.4', '3.5.10'])('Spark %s', (sparkVersion) => {
  const site = useSite('tables');
  const rest = useRestCatalog(site);
  const postgres = postgresIn(site);
  const space = `v${sparkVersion.replaceAll('.', '')}`;

  test('a Connect client and beeline read what a job wrote, and see its later rows', async () => {
    const tables = [`rest.${space}.orders`, `${space}.orders`];
    const [connect, thrift] = await site.apply((chart) => {
      const requirements = `${ROOT}/test/support/connect-client.txt`;
      site.defaults(chart, { sparkVersion, requirements, packages: CONNECT_JAR[sparkVersion] });
      new SparkDefaults(chart, 'Tables', {
        catalogs: [rest.catalog(), Catalog.delta()],
        warehouse: site.path('warehouse'),
        metastore: { uri: `thrift://${hostOf('hive')}:9083` },
      });
      acknowledge(chart, 'server-not-authenticated');
      new SparkApplication(chart, 'Steps', stepsJob('steps', tables));
      return [
        new SparkConnectServer(chart, 'Connect', { name: 'connect' }),
        new ThriftServer(chart, 'Thrift', { name: 'thrift' }),
      ];
    });
    expect((await site.result('steps')).tables).toEqual(allSteps(tables));
    await Promise.all(['connect', 'thrift'].map((name) => site.ready(name)));

    // Each client runs in the other server's pod, which has the image.
    const python = (code) =>
      site.kubectl(
        ...[
          'exec',
          'deployment/thrift',
          '--',
          'env',
          'PYTHONPATH=/opt/spark/python:/opt/spark/python-packages',
          'python3',
          '-c',
        ],
        `from pyspark.sql import SparkSession\nspark = SparkSession.builder.remote('${connect.url}').getOrCreate()\n${code}`,
      );
    const beeline = (sql) =>
      site.kubectl(
        ...['exec', 'deployment/connect', '--', '/opt/spark/bin/beeline', '-u', thrift.url, '-n', 'analyst'],
        ...['--outputformat=csv2', '--silent=true', '--showHeader=false', '-e', sql],
      );
    for (const table of tables) {
      const query = `SELECT concat(id, value) FROM ${table} ORDER BY id`;
      expect(await python(`print(*[row[0] for row in spark.sql('${query}').collect()])`)).toBe(`${STEPS.delete}\n`);
      expect((await beeline(query)).replace(/^.*> /gm, '').trim().split(/\s+/).join(' ')).toBe(STEPS.delete);

      // One session keeps asking, as a dashboard does, while another workload adds a row.
      const watcher = python(`import time
open('/tmp/${table}', 'w').write(str(spark.table('${table}').count()))
end = time.time() + 180
while spark.table('${table}').count() == 6 and time.time() < end: time.sleep(2)
print(open('/tmp/${table}').read(), spark.table('${table}').count())`);
      await site.kubectl(
        'exec',
        'deployment/thrift',
        '--',
        'sh',
        '-c',
        `until test -s /tmp/${table}; do sleep 1; done`,
      );
      await beeline(`INSERT INTO ${table} VALUES (20, 'b', 2)`);
      expect(await watcher).toBe('6 7\n');
    }
    expect(listed((await rest.read(`${space}.orders`)).rows)).toBe(`${STEPS.delete} 20b`);
    await site.kubectl('delete', 'deployments', '--all');
  });

  test.each(['rest', 'postgres', 'hive'])('two jobs append to one table in %s at once', async (catalog) => {
    const table = `${catalog}.${space}.appends`;
    const hive = Catalog.icebergHive('hive', { uri: `thrift://${hostOf('hive')}:9083`, warehouse: site.path('hive') });
    const names = [`${catalog}-one`, `${catalog}-two`];
    await site.apply((chart) => {
      site.defaults(chart, { sparkVersion });
      for (const [index, name] of names.entries()) {
        const catalogs = [rest.catalog(), postgres(site.path('postgres')), hive];
        const props = { name, catalogs, submitter: Submitter.sparkSubmit(), retries: 0 };
        new SparkApplication(chart, name, {
          ...props,
          mainApplicationFile: program('table_appends'),
          arguments: [table, index],
        });
      }
    });
    for (const name of names) await site.printed(name, /^READY$/m);
    await Promise.all(names.map((name) => site.signal(name, 'go')));
    for (const name of names) {
      const { rows, writers } = await site.result(name);
      expect(rows).toEqual({ rows: 4000, distinct: 4000, sum: 7_998_000 });
      // They did take turns.
      expect(writers.filter((writer, index) => writer !== writers[index - 1]).length).toBeGreaterThan(4);
    }
  });

  test('a Delta table with no location and no warehouse is refused', async () => {
    await site.apply((chart) => {
      site.defaults(chart, { sparkVersion });
      new SparkApplication(chart, 'Lost', { ...stepsJob('lost', ['default.lost']), catalogs: [Catalog.delta()] });
    });
    expect((await site.result('lost')).tables['default.lost']).toMatch(/set.the.warehouse.prop/i);
  });

  test("an image made elsewhere has its catalog's password filled in", async () => {
    const ours = await site.apply(
      (chart) =>
        site.defaults(chart, { sparkVersion, python: true, connectors: ['s3', 'iceberg', 'postgresql'] }).image,
    );
    const reference = `${setting('REGISTRY')}/spark-test:tables-${ours.reference.split(':').pop()}`;
    await pushImage(
      reference,
      `FROM ${ours.reference}\nUSER 0\nRUN rm /opt/spark/jars/spark-constructs.jar\nUSER 185\n`,
    );
    const tables = [`postgres.${space}.elsewhere`];
    await site.apply((chart) => {
      site.defaults(chart, { sparkVersion });
      const base = SparkImage.fromRegistry(chart, 'Made', reference, {
        sparkVersion,
        connectors: ['s3', 'iceberg', 'postgresql'],
      });
      const repository = `${setting('REGISTRY')}/spark-test`;
      new SparkApplication(chart, 'Elsewhere', {
        ...stepsJob('elsewhere', tables),
        image: sparkVersion === '4.1.4' ? base : new SparkImage(chart, 'OnTop', { base, repository }),
        catalogs: [postgres(site.path('postgres'))],
      });
    });
    expect((await site.result('elsewhere')).tables).toEqual(allSteps(tables));
  });
});
