// The way of examples/README.md, with its own commands: synthesize, build, apply.
import { withPage } from '../support/browser';
import { ALL_ROWS, run, setting, useSite } from '../support/cluster';

const site = useSite('example');
const build = () => run('node', ['build/cli/main.js', 'build', site.outdir, '--push']);

beforeAll(async () => {
  const env = {
    ...process.env,
    SPARK_NAMESPACE: site.name,
    SPARK_REGISTRY: setting('REGISTRY'),
    SPARK_MIRROR: process.env.TEST_SPARK_MIRROR,
    S3_ENDPOINT: setting('S3_POD_ENDPOINT'),
    S3_BUCKET: site.name,
    S3_ACCESS_KEY: site.keys.accessKeyId,
    S3_SECRET_KEY: site.keys.secretAccessKey,
  };
  await run('npm', ['run', 'synth', '--', '--output', site.outdir], { env });
  await build();
  await run('kubectl', ['apply', '--filename', site.outdir]);
});

test('the JVM job writes the exact rows to an empty bucket, through the default committer', async () => {
  expect(await site.result('ingest')).toEqual(ALL_ROWS);
  expect(await site.committerOf('orders')).toBe('default');
});

test("the history server's page shows the job", async () => {
  const { url } = await site.listed('history', 'ingest');
  await withPage(async (page) => {
    await page.goto(url);
    await page.getByRole('cell', { name: 'ingest', exact: true }).waitFor();
    await page.getByText('Loading history summary').waitFor({ state: 'hidden' });
    if (process.env.TEST_SCREENSHOT) await page.screenshot({ path: process.env.TEST_SCREENSHOT });
    await page.getByRole('link', { name: /^spark-/ }).click();
    expect(await page.getByRole('heading', { name: /Completed Jobs/ }).textContent()).toMatch(/\([1-9]\d*\)/);
  });
});

test('the secret key is in no other object, no log and no event log', async () => {
  const [pods, eventLogs] = [await site.list('pods'), await site.keysUnder('spark-events/')];
  const texts = await Promise.all([
    site.kubectl('get', 'all,configmaps,sparkapplications.sparkoperator.k8s.io', '--output', 'yaml'),
    ...pods.map((pod) => site.logs(pod)),
  ]);
  const { url, applications } = await site.listed('history', 'ingest');
  const environment = await (await fetch(`${url}/api/v1/applications/${applications[0].id}/environment`)).json();
  expect(eventLogs.length).toBeGreaterThan(1);
  expect(environment.hadoopProperties.map(([key]) => key)).toContain('fs.s3a.secret.key');
  // The start of the key, which no format escapes.
  const needle = site.keys.secretAccessKey.slice(0, 7);
  expect([...texts, JSON.stringify(environment)].filter((text) => text.includes(needle))).toEqual([]);
});

test('a second build skips the tags that the registry has', async () => {
  expect((await build()).match(/already in the registry/g)).toHaveLength(2);
});
