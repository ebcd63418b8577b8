// `shell` has a job's image, stores and catalogs, and leaves nothing behind.
import { Catalog, SparkApplication, Submitter } from '../../lib';
import { startCli } from '../support/cli';
import { program, ROOT, run, until, useSite } from '../support/cluster';

const site = useSite('shell');
const leftovers = async () => (await site.list('pods,jobs')).map(({ metadata }) => metadata.name);

function shell(input, ...args) {
  const { child, ended } = startCli(['shell', '--namespace', site.name, ...args]);
  child.stdin.end(input);
  return ended;
}

beforeAll(() =>
  site.apply((chart) => {
    site.defaults(chart);
    const job = { mainApplicationFile: program('rows'), warehouse: site.path('tables'), catalogs: [Catalog.delta()] };
    const text = { env: { TEXT: '$(HOME) $$ é' }, sparkConf: { 'spark.test.text': '$(HOME) $$ \\ é' } };
    new SparkApplication(chart, 'Operator', { name: 'operator', onDemand: true, ...job, ...text });
    const plain = { submitter: Submitter.sparkSubmit(), schedule: '0 0 29 2 *' };
    new SparkApplication(chart, 'Plain', { name: 'plain', ...plain, ...job, ...text });
  }),
);

test("PySpark has the job's code, variables, conf and store, on its executors too", async () => {
  const input = `import os, rows
print("SAW", rows.write_and_read(spark, "${site.path('numbers')}"), sc.parallelize([0], 1).map(lambda _: os.environ["TEXT"]).first(), spark.conf.get("spark.test.text"))
`;
  const { status, stdout } = await shell(input, 'operator');
  expect(stdout).toContain(
    "SAW {'rows': 100000, 'distinct': 100000, 'sum': 4999950000} $(HOME) $$ é $(HOME) $$ \\ é\n",
  );
  expect([status, await leftovers()]).toEqual([0, []]);
});

test("SQL has the job's catalog, and the exit code is its own", async () => {
  const statements = `CREATE TABLE t USING delta AS SELECT * FROM range(5); SELECT 'sum', sum(id) FROM t; SET spark.test.text; SELECT * FROM absent;`;
  const { status, stdout } = await shell('', 'plain', '--sql', '--', '-e', statements);
  expect(stdout).toContain('sum\t10\nspark.test.text\t$(HOME) $$ \\ é\n');
  expect([status, await leftovers()]).toEqual([1, []]);
  expect(await site.keysUnder('tables/t/_delta_log')).not.toEqual([]);
});

test('on a terminal it is interactive', async () => {
  const typed = `import pty, sys
sys.exit(pty.spawn(["node", "${ROOT}/build/cli/main.js", "shell", "plain", "--namespace", "${site.name}", "--", "bash", "-c", "tty; exit 7"]) >> 8)`;
  await expect(run('python3', ['-c', typed])).rejects.toThrow('/dev/pts/');
  expect(await leftovers()).toEqual([]);
});

test('its pod goes by itself when the command line is killed', async () => {
  const args = ['shell', 'plain', '--namespace', site.name, '--', 'bash', '-c', 'echo open; sleep 900'];
  const { child, seen } = startCli(args, { detached: true });
  await until('the shell', () => seen.stdout.includes('open'));
  process.kill(-child.pid, 'SIGKILL');
  expect(await leftovers()).toHaveLength(2);
  await until('the pod to go', async () => (await leftovers()).length === 0, 200);
});
