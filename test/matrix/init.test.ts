// The tutorial's project on a store of the user's own, from each source of the package and under each tool.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setting, useSite } from '../support/cluster';
import { codeOf } from '../support/pages';
import { editChart, shellFor, sourceOf } from '../support/project';

const [INIT, DEPLOY, RUN] = [1, 4, 5].map((step) => codeOf('docs/tutorial.md', `${step}. `, 'sh')[0]);
const [SECRET] = codeOf('docs/stores.md', undefined, 'sh');
const [PULUMI] = codeOf('docs/pulumi.md', 'A new project', 'sh');

describe.each([
  ['tarball', 'cdk8s'],
  ['git', 'Pulumi'],
  ['git', 'cdk8s'],
  ['tarball', 'Pulumi'],
])('from %s, under %s', (from, tool) => {
  const site = useSite('init');

  test('an empty folder ends in exact rows', async () => {
    const { home, type } = await shellFor(site, { KEY_ID: site.keys.accessKeyId, KEY: site.keys.secretAccessKey });
    const init = INIT.replace(/git\+https:\S+/, await sourceOf(from));
    await type(tool === 'Pulumi' ? init.replace('init my-lake', '$& --pulumi') : init, home);
    const { dependencies } = JSON.parse(readFileSync(join(home, 'my-lake/package.json'), 'utf8'));
    expect(dependencies['spark-constructs']).toMatch(from === 'git' ? /^git\+file:/ : /^file:.*\.tgz$/);

    editChart(join(home, 'my-lake/chart.ts'), (text) =>
      text
        .replace('registry.example.com', setting('REGISTRY'))
        .replace('https://s3.example.com', setting('S3_POD_ENDPOINT'))
        .replace(/'(lake|default)'/g, `'${site.name}'`),
    );

    await type(SECRET);
    const output = await type(
      tool === 'Pulumi' ? PULUMI.replace('pulumi up', '$& --yes') : DEPLOY.replace('deploy', '$& --yes') + RUN,
    );
    expect(output).toContain(`${site.name}/numbers is ready to be run`);
    expect(output).toContain('Rows: 5000\n');
    expect(await site.committerOf('numbers')).toBe('default');
    await site.listed('history', /\/history\/(spark-\w+)\/jobs/.exec(output)[1]);
    expect(await type('npx spark-constructs plan')).toContain('0 changes: 0 errors, 0 warnings');
    await site.kubectl('delete', 'deployments', '--all');
  });
});
