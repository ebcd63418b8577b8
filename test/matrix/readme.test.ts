// The README's "In your own repository", block by block, in an empty folder outside the checkout. From git it installs
// the last commit. It replaces only the example's addresses and keys.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outsideNpm, ROOT, run, setting, useSite } from '../support/cluster';
import { scratch } from '../support/synth';

const section = readFileSync(join(ROOT, 'README.md'), 'utf8').replace(/^.*## In your own repository/s, '');
const [INIT, SECRET, CDK8S, PULUMI] = [...section.matchAll(/```sh\n(.*?)```/gs)].map(([, code]) => code);

async function sourceOf(from) {
  if (from === 'git') return `git+${pathToFileURL(ROOT).href}`;
  const folder = scratch();
  await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { env: outsideNpm });
  return join(folder, readdirSync(folder)[0]);
}

describe.each([
  ['tarball', 'cdk8s'],
  ['git', 'Pulumi'],
  ['git', 'cdk8s'],
  ['tarball', 'Pulumi'],
])('from %s, under %s', (from, tool) => {
  const site = useSite('readme');

  test('an empty folder ends in exact rows', async () => {
    const [home, source] = [scratch(), await sourceOf(from)];
    const keys = { ID: site.keys.accessKeyId, KEY: site.keys.secretAccessKey };
    const env = {
      ...(await site.environment()),
      ...keys,
      PULUMI_BACKEND_URL: `file://${home}`,
      npm_config_yes: 'true',
    };
    const type = (commands, cwd = join(home, 'my-lake')) =>
      run('bash', ['-ec', `exec 2>&1\n${commands}`], { cwd, env });

    const init = INIT.replace(/git\+https:\S+/, source);
    await type(tool === 'Pulumi' ? init.replace('init my-lake', '$& --pulumi') : init, home);
    const { dependencies } = JSON.parse(readFileSync(join(home, 'my-lake/package.json'), 'utf8'));
    expect(dependencies['spark-constructs']).toMatch(from === 'git' ? /^git\+file:/ : /^file:.*\.tgz$/);

    const chart = join(home, 'my-lake/chart.ts');
    const mirror = process.env.TEST_SPARK_MIRROR;
    const edited = readFileSync(chart, 'utf8')
      .replace('registry.example.com', setting('REGISTRY'))
      .replace('https://s3.example.com', setting('S3_POD_ENDPOINT'))
      .replace(/'(lake|default)'/g, `'${site.name}'`)
      .replace("sparkVersion: '4.1.4',", mirror ? `$& sparkMirror: '${mirror}',` : '$&');
    writeFileSync(chart, edited);

    await type(SECRET.replace('_ID=…', '_ID="$ID"').replace('_KEY=…', '_KEY="$KEY"'));
    const output = await type(tool === 'Pulumi' ? PULUMI.replace('pulumi up', '$& --yes') : CDK8S);
    if (process.env.TEST_TRANSCRIPT) writeFileSync(`${process.env.TEST_TRANSCRIPT}.${tool}`, output);
    expect(output).toContain(`${site.name}/numbers is ready to be run`);
    expect(output).toContain('Rows: 5000\n');
    expect(await site.committerOf('numbers')).toBe('default');
    await site.listed('history', /\/history\/(spark-\w+)\/jobs/.exec(output)[1]);
    expect(await type('npx spark-constructs plan')).toContain('0 changes: 0 errors, 0 warnings');
    await site.kubectl('delete', 'deployments', '--all');
  });
});
