// Workflows under Argo's real controller and executor, with their alerts.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump, load } from 'js-yaml';
import { SparkApplication, SparkWorkflow, Submitter } from '../../lib';
import { addDays } from '../../lib/model';
import { cli, plan } from '../support/cli';
import { program, ROOT, run, setting, until, useSite } from '../support/cluster';
import { installArgoCrds, installRuleCrd } from '../support/modules';
import { fileOf, runBeside, startServer } from '../support/servers';
import { scratch } from '../support/synth';

const site = useSite('workflow');
const TEXT = `it's "é" $(HOME) $$ \\n {a}`;
const timeZone = new Date().getUTCHours() < 10 ? 'Pacific/Pago_Pago' : 'Pacific/Kiritimati';
const stops = [];
const typed = (command, ...args) => cli([command, '--namespace', site.name, ...args]);
const described = async (name) => JSON.parse((await typed('describe', name, '--format', 'json')).stdout);
const setWay = (way) => site.create({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'way' }, data: { way } });

const define = (hasSchedule) => (chart) => {
  site.defaults(chart);
  const parameters = { day: { type: 'date', default: 'yesterday' }, text: { default: '' } };
  const job = (name, submitter, more) =>
    new SparkApplication(chart, name, {
      ...{
        name,
        parameters,
        onDemand: true,
        submitter: Submitter[submitter](),
        mainApplicationFile: program('mishaps'),
      },
      ...{ arguments: ['ends', '{{ day }}', '{{ text }}', '$(HOME) $$'], ...more },
    });
  const [a, b] = [job('a', 'kubeflow'), job('b', 'sparkSubmit', { env: { WAY: { configMap: 'way', key: 'way' } } })];
  const [c, d] = [job('c', 'sparkSubmit'), job('d', 'sparkSubmit', { arguments: ['writes', site.path('{{ day }}')] })];
  const steps = [{ job: d, after: [b, c] }, { job: b, after: [a] }, { job: c, after: [a] }, { job: a }];
  new SparkWorkflow(chart, 'Diamond', { name: 'diamond', steps, alerts: true });
  const nightly = { name: 'nightly', schedule: '* * * * *', timeZone, alerts: { after: '20s' } };
  if (hasSchedule) new SparkWorkflow(chart, 'Nightly', { ...nightly, steps: [{ job: b }] });
};

async function executorImage() {
  const folder = scratch({
    Dockerfile: 'FROM scratch\nCOPY argoexec /bin/\nCOPY --chown=8737 root /\nENV PATH=/bin\n',
    'root/tmp/keep': '',
  });
  cpSync(fileOf('argo', 'argoexec'), join(folder, 'argoexec'));
  const tag = `${setting('REGISTRY')}/argoexec:v4.0.5`;
  await run('buildah', ['build', '--tag', tag, folder]);
  await run('buildah', ['push', tag]);
  return tag;
}

/** The alerts that fire, as Prometheus has them. */
async function firing() {
  const { data } = JSON.parse(
    await runBeside('curl', '--silent', '--noproxy', '*', `http://${setting('SERVER_ADDRESS')}:9090/api/v1/alerts`),
  );
  return data.alerts
    .filter(({ state }) => state === 'firing')
    .map(({ labels }) => `${labels.workload} ${labels.alertname}`);
}

beforeAll(async () => {
  await installArgoCrds();
  await installRuleCrd();
  await run('bash', [join(ROOT, 'test/servers/argo.sh'), 'install']);
  await site.create({
    apiVersion: 'v1',
    kind: 'ConfigMap',
    metadata: { name: 'workflow-controller-configmap' },
    data: { metricsConfig: 'port: 9091\n' },
  });
  stops.push(await startServer('argo', [6060], { env: { WATCHED: site.name, EXECUTOR: await executorImage() } }));
  await setWay('exits');
  await site.prepare(define(true));
  const objects = await run('kubectl', ['create', '--dry-run=client', '--output', 'json', '--filename', site.outdir]);
  const groups = objects
    .split(/^(?=\{$)/m)
    .map((text) => JSON.parse(text))
    .flatMap(({ spec }) => spec?.groups ?? []);
  const { config } = load(
    readFileSync(join(ROOT, 'assets/monitoring/kube-state-metrics.yaml'), 'utf8'),
  ).customResourceState;
  const prometheus = {
    global: { scrape_interval: '3s', evaluation_interval: '3s' },
    rule_files: [join(scratch({ rules: dump({ groups }) }), 'rules')],
    scrape_configs: [{ job_name: 'objects', static_configs: [{ targets: [`${setting('SERVER_ADDRESS')}:8090`] }] }],
  };
  stops.push(await startServer('kube-state-metrics', [8090], { env: { WATCHED: site.name, CONFIG: dump(config) } }));
  stops.push(await startServer('prometheus', [9090], { env: { CONFIG: JSON.stringify(prometheus) } }));
});
afterAll(() => stops.forEach((stop) => stop()));

async function deploy(hasSchedule) {
  await site.prepare(define(hasSchedule));
  expect(await typed('deploy', site.outdir, '--yes')).toMatchObject({ status: 0 });
}

test('a diamond runs in order, a failed step stops the one after it, and a retry starts from there', async () => {
  await deploy(false);
  expect(JSON.parse((await plan([site.outdir])).stdout)).toEqual({ changes: [], findings: [], unknown: [] });
  const failed = await typed('run', 'diamond', '--param', 'day=2024-02-29', '--param', `text=${TEXT}`);
  expect(failed).toMatchObject({ status: 1, stdout: expect.stringContaining('The input is empty.') });
  const { name, steps, findings } = await described('diamond');
  expect(Object.fromEntries(steps.map(({ job, state }) => [job, state]))).toEqual({
    a: 'succeeded',
    b: 'failed',
    c: 'succeeded',
    d: 'skipped',
  });
  expect(findings).toMatchObject([{ path: expect.stringMatching(/\/b-\w+$/) }]);
  for (const job of 'ac') expect(await site.result(job)).toEqual({ arguments: ['2024-02-29', TEXT, '$(HOME) $$'] });
  await until('the alert', async () => (await firing()).includes('diamond SparkRunFailed'), 60);

  await setWay('ends');
  expect(failed.stderr).toContain(`spark-constructs run diamond --retry ${name}`);
  expect(await typed('run', 'diamond', '--retry', name)).toMatchObject({ status: 0 });
  expect(await site.result('d')).toMatchObject({ arguments: [site.path('2024-02-29')], rows: { rows: 100_000 } });
  const [a, b, c, d] = await Promise.all([...'abcd'].map((job) => site.pods(job)));
  expect([a, b, c, d].map(({ length }) => length)).toEqual([1, 2, 1, 1]);
  const times = (pods, field) =>
    pods.map(({ status }) => Date.parse(status.containerStatuses[0].state.terminated[field]));
  expect(times(a, 'finishedAt')[0]).toBeLessThanOrEqual(Math.min(...times([...b, ...c], 'startedAt')));
  expect(Math.max(...times([...b, ...c], 'finishedAt'))).toBeLessThanOrEqual(times(d, 'startedAt')[0]);
  await until('the alert to resolve', async () => !(await firing()).includes('diamond SparkRunFailed'), 60);
});

test('a schedule hands on its date, is late while a run blocks it, and is pruned with its account', async () => {
  await setWay('waits');
  await deploy(true);
  const [{ metadata }] = await site.running('b');
  const { name, startedAt } = await described('nightly');
  const day = addDays(new Date(startedAt).toLocaleDateString('en-CA', { timeZone }), -1);
  expect(
    await until('its program', () =>
      site.kubectl('exec', metadata.name, '--', 'pgrep', '-af', 'python.*mishaps').catch(() => ''),
    ),
  ).toContain(` ends ${day} `);
  expect((await typed('runs')).stdout).toMatch(new RegExp(`^nightly +${name} +running`, 'm'));
  expect(await typed('run', 'nightly')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${name} is still running`),
  });
  await until('the alert', async () => (await firing()).includes('nightly SparkScheduleLate'), 200);

  await site.kubectl('patch', 'cronworkflow', 'nightly', '--type=merge', '--patch={"spec":{"suspend":true}}');
  expect(await typed('stop', 'nightly')).toMatchObject({ status: 0 });
  expect((await site.pods('b')).filter(({ status }) => status.phase === 'Running')).toEqual([]);
  await deploy(false);
  expect(await site.kubectl('get', 'cronworkflows,serviceaccounts,prometheusrules', '--output', 'name')).not.toContain(
    'nightly',
  );
});
