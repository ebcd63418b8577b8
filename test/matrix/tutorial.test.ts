// docs/tutorial.md, block by block, in an empty folder. It replaces only the example's addresses. The operator is removed
// for the time of the test, so nothing else may run beside it.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, setting, until, useSite } from '../support/cluster';
import { codeOf } from '../support/pages';
import { editChart, shellFor, sourceOf } from '../support/project';
import { scratch } from '../support/synth';

const step = (number, language = 'sh') => codeOf('docs/tutorial.md', `${number}. `, language)[0];
const confirmed = (commands) => commands.replace('deploy', '$& --yes');
const helm = (...args) => run('helm', [...args, '--namespace', 'spark-operator']);
const site = useSite('tutorial');
let values;

/** Where the nodes cannot reach Docker Hub, they get the store's image from the registry, made of this machine's `weed`. */
async function mirrorStore() {
  const folder = scratch({ Dockerfile: `FROM ${setting('OFFICIAL_IMAGE')}\nCOPY weed /usr/bin/\n` });
  cpSync(execFileSync('which', ['weed'], { encoding: 'utf8' }).trim(), join(folder, 'weed'), { dereference: true });
  const tag = `${setting('REGISTRY')}/chrislusf/seaweedfs:4.48`;
  await run('buildah', ['build', '--tag', tag, folder]);
  await run('buildah', ['push', tag]);
}

beforeAll(async () => {
  await mirrorStore();
  values = await helm('get', 'values', 'spark-operator', '--output', 'yaml');
  await helm('uninstall', 'spark-operator', '--wait');
  await run('kubectl', ['delete', '--filename', join(setting('OPERATOR_CHART'), 'crds')]);
});
afterAll(() => {
  const release = ['spark-operator', setting('OPERATOR_CHART'), '--namespace', 'spark-operator'];
  return run('helm', ['upgrade', '--install', ...release, '--values', '-', '--wait'], { input: values });
});

test('an empty folder and an empty cluster end in a scheduled run in the history server', async () => {
  const { home, type } = await shellFor(site, { OPERATOR_CHART: setting('OPERATOR_CHART') });
  await type(step(1).replace(/git\+https:\S+/, await sourceOf('tarball')), home);

  const install = step(2).replace(
    'install.sh',
    `$& --values ${join(scratch({ 'values.yaml': values }), 'values.yaml')}`,
  );
  expect(await type(install)).toContain('STATUS: deployed');
  expect(await type(install)).toContain('its operator is left as it is');

  const chart = join(home, 'my-lake/chart.ts');
  const constants = step(3, 'ts').replace('registry.example.com', setting('REGISTRY')).replace('default', site.name);
  editChart(chart, (text) => text.replace(/export const namespace.*?const platform.*?\n/s, constants));
  expect(await type(confirmed(step(4)))).toContain(step(4, 'text').replaceAll('default/', `${site.name}/`));

  const output = await type(step(5));
  expect(output).toContain('Rows: 5000\n');
  const first = /\/history\/(spark-\w+)\/jobs/.exec(output)[1];

  const job = join(home, 'my-lake/job.py');
  writeFileSync(job, readFileSync(job, 'utf8').replace('Rows:', 'Total:'));
  expect(await type(codeOf('docs/tutorial.md', '5. ', 'sh')[1])).toContain('Total: 1000\n');

  writeFileSync(
    chart,
    readFileSync(chart, 'utf8').replace(/new SparkApplication\(.*?\n {2}\}\);/s, () => step(6, 'ts')),
  );
  expect(await type(confirmed(step(6)))).toContain('*/2 * * * *');

  const [, service, port] = /(service\/\w+) (\d+)/.exec(step(7));
  await site.ready('history');
  const url = await site.forward(service, port);
  const listed = await until('a scheduled run in the history server', async () => {
    const applications = await (await fetch(`${url}/api/v1/applications?status=completed`)).json();
    return applications.length > 2 && applications.map(({ id }) => id);
  });
  expect(listed).toContain(first);
  expect((await fetch(`${url}/history/${listed[0]}/jobs/`)).status).toBe(200);

  await type(step(8));
  expect(await site.list('deployments,scheduledsparkapplications,secrets')).toEqual([]);
});
