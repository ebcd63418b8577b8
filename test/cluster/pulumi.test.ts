// Pulumi.yaml under the real engine.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_ROWS, keysOf, ROOT, run, setting, until, useSite } from '../support/cluster';

const site = useSite('pulumi');
const configFile = join(site.outdir, 'stack.yaml');
const pulumi = (...args) => run('pulumi', [...args, '--stack', site.name, '--non-interactive']);
const withConfig = (...args) => pulumi(...args, '--config-file', configFile);
const uids = async (kinds) => (await site.list(kinds)).map(({ metadata }) => metadata.uid);
const setKeys = ({ accessKeyId, secretAccessKey }) =>
  withConfig(
    'config',
    'set-all',
    '--secret',
    `accessKeyId=${accessKeyId}`,
    '--secret',
    `secretAccessKey=${secretAccessKey}`,
  );
const outputs = [];

beforeAll(async () => {
  await pulumi('stack', 'init', '--no-select');
  writeFileSync(configFile, '');
  const plain = {
    namespace: site.name,
    bucket: site.name,
    registry: setting('REGISTRY'),
    endpoint: setting('S3_POD_ENDPOINT'),
    sparkMirror: process.env.TEST_SPARK_MIRROR,
  };
  await withConfig(
    'config',
    'set-all',
    ...Object.entries(plain).flatMap(([key, value]) => (value ? ['--plaintext', `${key}=${value}`] : [])),
  );
  await setKeys(site.keys);
});
afterAll(async () => {
  await pulumi('stack', 'rm', '--yes', '--force');
  rmSync(join(ROOT, `Pulumi.${site.name}.yaml`), { force: true });
});

test('up builds the image, waits for the job, and the history server lists it', async () => {
  outputs.push(await withConfig('up', '--yes', '--diff'));
  expect(await site.list('sparkapplications.sparkoperator.k8s.io')).toMatchObject([
    { status: { applicationState: { state: 'COMPLETED' } } },
  ]);
  expect(await site.result('ingest')).toEqual(ALL_ROWS);
  await site.listed('history', 'ingest');
  expect(JSON.parse(await pulumi('stack', 'output', '--json'))).toMatchObject({
    jobs: { Ingest: 'ingest' },
    urls: { History: `http://history.${site.name}.svc:18080` },
  });
});

test('a second up changes nothing', async () => {
  expect(await withConfig('up', '--yes', '--skip-preview', '--expect-no-changes')).toContain('unchanged');
});

test('new keys rerun no job, and the history server uses them', async () => {
  const [driver] = await site.pods('ingest');
  const rotated = keysOf('S3');
  await setKeys(rotated);
  outputs.push(await withConfig('up', '--yes', '--skip-preview', '--diff'));
  expect(await uids('pods')).toContain(driver.metadata.uid);
  await site.listed('history', 'ingest');
  const conf = await site.kubectl('exec', 'deployment/history', '--', 'cat', '/etc/spark-conf/spark-defaults.conf');
  expect(conf).toContain(`fs.s3a.access.key=${rotated.accessKeyId}\n`);
});

test('the state and the output hold no key, plain or in base64', async () => {
  const text = [...outputs, await pulumi('stack', 'export')].join();
  const spellings = [site.keys, keysOf('S3')].flatMap(({ secretAccessKey: key }) => [
    key,
    JSON.stringify(key).slice(1, -1),
    btoa(key),
  ]);
  expect(text).toContain('ciphertext');
  expect(spellings.filter((key) => text.includes(key))).toEqual([]);
});

test('destroy leaves nothing', async () => {
  await withConfig('destroy', '--yes', '--skip-preview');
  const kinds = 'all,secrets,configmaps,serviceaccounts,roles,rolebindings,sparkapplications.sparkoperator.k8s.io';
  const left = async () =>
    (await site.list(kinds))
      .map(({ metadata }) => metadata.name)
      .filter((name) => !/^(default|kube-root-ca\.crt)$/.test(name));
  await until('the garbage collector', async () => (await left()).length === 0, 90);
});
