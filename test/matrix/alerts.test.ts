// Each alert goes from real objects through kube-state-metrics, Prometheus and Alertmanager to a webhook, and later resolves.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump, load } from 'js-yaml';
import { HistoryServer, SparkApplication, Submitter } from '../../lib';
import { cli } from '../support/cli';
import { program, ROOT, run, setting, until, useSite } from '../support/cluster';
import { installRuleCrd } from '../support/modules';
import { fileOf, startServer } from '../support/servers';
import { scratch } from '../support/synth';

const site = useSite('alerts');
const SUBMITTERS = { kf: 'kubeflow', job: 'sparkSubmit' };
const NOWHERE = { nodeSelector: { pool: 'none' } };
const stops = [];
const typed = (...args) => cli([args[0], '--namespace', site.name, ...args.slice(1)]);
const setWay = (name, way) => site.create({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name }, data: { way } });

const received = () =>
  readFileSync(fileOf('alertmanager', 'data-main/received'), 'utf8')
    .split('\n')
    .flatMap((line) => (line ? JSON.parse(line).alerts : []));
const about = (workload) => received().filter(({ labels }) => labels.workload === workload);
const reaches = (workload, alertname, status) =>
  until(
    `${alertname} of ${workload} to be ${status}`,
    () => {
      const last = about(workload).findLast(({ labels }) => labels.alertname === alertname);
      return last?.status === status && last;
    },
    400,
  );

beforeAll(async () => {
  await installRuleCrd();
  for (const prefix in SUBMITTERS) for (const name of ['retried', 'stream']) await setWay(`${prefix}-${name}`, 'exits');
  await site.apply((chart) => {
    site.defaults(chart);
    const alerts = (after) => ({ labels: { team: 'data' }, after });
    new HistoryServer(chart, 'History', {
      name: 'history',
      logDirectory: site.path('events'),
      alerts: alerts('20s'),
      ...NOWHERE,
    });
    for (const [prefix, submitter] of Object.entries(SUBMITTERS)) {
      const add = (stem, way, after, more) =>
        new SparkApplication(chart, `${prefix}-${stem}`, {
          ...{ name: `${prefix}-${stem}`, submitter: Submitter[submitter](), alerts: alerts(after) },
          ...{ mainApplicationFile: program('mishaps'), arguments: [way], ...more },
        });
      const obeying = (stem) => ({
        env: { WAY: { configMap: `${prefix}-${stem}`, key: 'way' } },
        retryInterval: submitter === 'kubeflow' ? '1s' : undefined,
      });
      add('healthy', 'ends', '90s', { schedule: '* * * * *' });
      add('retried', 'ends', '90s', { onDemand: true, retries: 3, ...obeying('retried') });
      add('fails', 'exits', '90s', { onDemand: true, cleanUpAfter: '20s' });
      add('slow', 'ends', '20s', { onDemand: true });
      add('stuck', 'ends', '20s', { onDemand: true, ...NOWHERE });
      add('late', 'waits', '20s', { schedule: '* * * * *' });
      add('stream', 'ends', '50s', { retries: 'always', ...obeying('stream') });
    }
  });
  const groups = (await site.list('prometheusrules')).flatMap(({ spec }) => spec.groups);
  const values = load(readFileSync(join(ROOT, 'assets/monitoring/kube-state-metrics.yaml'), 'utf8'));
  const address = setting('SERVER_ADDRESS');
  const prometheus = {
    global: { scrape_interval: '3s', evaluation_interval: '3s' },
    rule_files: [join(scratch({ rules: dump({ groups }) }), 'rules')],
    scrape_configs: [{ job_name: 'objects', static_configs: [{ targets: [`${address}:8090`] }] }],
    alerting: { alertmanagers: [{ static_configs: [{ targets: [`${address}:9093`] }] }] },
  };
  const ofObjects = { WATCHED: site.name, CONFIG: dump(values.customResourceState.config) };
  stops.push(await startServer('kube-state-metrics', [8090], { env: ofObjects }));
  stops.push(await startServer('alertmanager', [9093, 9095]));
  stops.push(await startServer('prometheus', [9090], { env: { CONFIG: JSON.stringify(prometheus) } }));
});
afterAll(() => stops.forEach((stop) => stop()));

const underEach = (steps) => Promise.all(Object.keys(SUBMITTERS).map(steps));

test('a stream that keeps restarting, until it stays up', () =>
  underEach(async (prefix) => {
    await reaches(`${prefix}-stream`, 'SparkStreamRestarting', 'firing');
    await setWay(`${prefix}-stream`, 'waits');
  }));

test('a run that failed, after its object is gone too, until a later one succeeds', () =>
  underEach(async (prefix) => {
    const job = `${prefix}-fails`;
    await typed('run', job);
    const { labels, annotations } = await reaches(job, 'SparkRunFailed', 'firing');
    expect(labels).toMatchObject({ namespace: site.name, severity: 'warning', team: 'data' });
    expect(annotations.description).toContain(`spark-constructs describe ${job} --namespace ${site.name}`);
    await until('the run to be removed', async () => (await site.pods(job)).length === 0);
    await new Promise((resolve) => setTimeout(resolve, 12_000));
    expect(about(job).at(-1).status).toBe('firing');
    await typed('run', job, '--', 'ends');
    await reaches(job, 'SparkRunFailed', 'resolved');
  }));

test('a run that is stuck, and one that is slow, until they are stopped', () =>
  underEach(async (prefix) => {
    await typed('run', `${prefix}-stuck`, '--no-wait');
    await typed('run', `${prefix}-slow`);
    await typed('run', `${prefix}-slow`, '--no-wait', '--', 'waits');
    for (const [stem, alert] of Object.entries({ stuck: 'SparkRunStuck', slow: 'SparkRunSlow' })) {
      await reaches(`${prefix}-${stem}`, alert, 'firing');
      await typed('stop', `${prefix}-${stem}`);
      await reaches(`${prefix}-${stem}`, alert, 'resolved');
    }
  }));

test('a schedule that a run blocks is late, in `runs` too, until that run is stopped', () =>
  underEach(async (prefix) => {
    const job = `${prefix}-late`;
    await reaches(job, 'SparkScheduleLate', 'firing');
    await until(
      'runs to say so',
      async () => new RegExp(`^${job} .* running .* LATE`, 'm').test((await typed('runs')).stdout),
      200,
    );
    await typed('stop', job);
    await reaches(job, 'SparkScheduleLate', 'resolved');
  }));

test('a server that is down, and one that is not reported at all', async () => {
  await reaches('history', 'SparkServerDown', 'firing');
  const { apiVersion, kind, spec } = await site.get('deployment', 'history');
  await site.kubectl('patch', 'deployment', 'history', '--patch={"spec":{"template":{"spec":{"nodeSelector":null}}}}');
  await reaches('history', 'SparkServerDown', 'resolved');
  await site.kubectl('delete', 'deployment', 'history');
  await reaches('history', 'SparkMetricsMissing', 'firing');
  await site.create({ apiVersion, kind, metadata: { name: 'history' }, spec });
  await reaches('history', 'SparkMetricsMissing', 'resolved');
});

test('the stream has resolved, and a healthy schedule and a retry that succeeds have raised nothing', () =>
  underEach(async (prefix) => {
    const running = typed('run', `${prefix}-retried`);
    await until('an attempt', async () =>
      (await site.pods(`${prefix}-retried`)).some(({ status }) => status.phase !== 'Pending'),
    );
    await setWay(`${prefix}-retried`, 'ends');
    expect(await running).toMatchObject({ status: 0, stderr: expect.stringContaining('that attempt failed') });
    await reaches(`${prefix}-stream`, 'SparkStreamRestarting', 'resolved');
    await run('sleep', ['10']);
    expect((await typed('runs', `${prefix}-healthy`)).stdout).toContain('succeeded');
    expect([...about(`${prefix}-healthy`), ...about(`${prefix}-retried`)]).toEqual([]);
  }));
