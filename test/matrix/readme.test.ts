// The README's "In your own repository" and the start of docs/pulumi.md, block by block, in an empty folder outside the
// checkout. It installs the last commit, and replaces only the example's addresses and keys.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outsideNpm, ROOT, run, setting, useSite } from '../support/cluster';
import { scratch } from '../support/synth';

const site = useSite('readme');
const cwd = scratch();
const env = { ...outsideNpm, ID: site.keys.accessKeyId, KEY: site.keys.secretAccessKey };

function blocks(page, language) {
  const mirror = process.env.TEST_SPARK_MIRROR;
  const text = readFileSync(join(ROOT, page), 'utf8')
    .replace(/^.*## In your own repository/s, '')
    .replace('https://git.example.com/spark-constructs.git', pathToFileURL(ROOT).href)
    .replace('registry.example.com', setting('REGISTRY'))
    .replace('https://s3.example.com', setting('S3_POD_ENDPOINT'))
    .replace("sparkVersion: '4.1.4',", mirror ? `$& sparkMirror: '${mirror}',` : '$&')
    .replace(/(?<=s3a:\/\/)lake|(?<=namespace(: '| ))default/g, site.name)
    .replace(/(?<=_ID=|Id=)…/g, '"$$ID"')
    .replace(/(?<=_KEY=|Key=)…/g, '"$$KEY"')
    .replace(/@pulumi\/pulumi (.*) on Node 20: (\S+)/, process.version.startsWith('v20.') ? '$2 $1' : '$&');
  return [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);
}
const type = (commands) => run('bash', ['-ec', commands], { cwd, env });
const save = (name, [code]) => writeFileSync(join(cwd, name), code);

test('under cdk8s, the job writes its rows and shows in the history server', async () => {
  const [install, deploy] = blocks('README.md', 'sh');
  await type(install);
  save('job.py', blocks('README.md', 'python'));
  save('main.ts', blocks('README.md', 'ts'));
  await type(deploy);
  expect((await site.ended('numbers')).phase).toBe('Succeeded');
  expect(await site.kubectl('logs', 'numbers-driver')).toContain('Rows: 1000');
  expect(await site.committerOf('numbers')).toBe('magic');
  await site.listed('history', 'numbers');
});

test('under Pulumi, in the same folder, up ends when the job has written them', async () => {
  const [install, deploy] = blocks('docs/pulumi.md', 'sh');
  await type(install);
  save('Pulumi.yaml', blocks('docs/pulumi.md', 'yaml'));
  save('index.ts', blocks('docs/pulumi.md', 'ts'));
  try {
    await type(deploy.replace('pulumi up', '$& --yes'));
    const { Job } = JSON.parse(await type('pulumi stack output jobs --json'));
    expect(await site.kubectl('logs', `${Job}-driver`)).toContain('Rows: 1000');
  } finally {
    await type('pulumi destroy --yes --remove');
  }
});
