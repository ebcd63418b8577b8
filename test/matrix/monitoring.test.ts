// A real Prometheus, set up from our PodMonitors as its operator would, and the example's dashboard.
import { readFileSync } from 'node:fs';
import { acknowledge, SparkApplication, Submitter, ThriftServer } from '../../lib';
import { program, ROOT, setting, until, useSite } from '../support/cluster';
import { installCrds } from '../support/modules';
import { runBeside, startServer } from '../support/servers';

const site = useSite('metrics');
const dashboard = JSON.parse(readFileSync(`${ROOT}/examples/grafana/spark.json`, 'utf8'));
const NAMES = ['operator', 'plain', 'thrift'];
let stop;

function scrapeConfigs({ metadata, spec }) {
  const ofPod = (label) => `__meta_kubernetes_pod_label_${label.replace(/\W/g, '_')}`;
  const keep = (label, regex) => ({ action: 'keep', source_labels: [label], regex });
  const copy = (label, target_label) => ({ source_labels: [label], target_label });
  return spec.podMetricsEndpoints.map(({ port, path }, index) => ({
    job_name: `${metadata.name}/${index}`,
    metrics_path: path,
    follow_redirects: false,
    kubernetes_sd_configs: [
      { role: 'pod', kubeconfig_file: process.env.KUBECONFIG, namespaces: { names: [site.name] } },
    ],
    relabel_configs: [
      ...Object.entries(spec.selector.matchLabels).map(([label, value]) => keep(ofPod(label), value)),
      keep('__meta_kubernetes_pod_container_port_name', port),
      copy('__meta_kubernetes_namespace', 'namespace'),
      copy('__meta_kubernetes_pod_name', 'pod'),
      ...spec.podTargetLabels.map((label) => copy(ofPod(label), label.replace(/\W/g, '_'))),
    ],
  }));
}

async function query(text) {
  const url = `http://${setting('SERVER_ADDRESS')}:9090/api/v1/query`;
  const answer = await runBeside('curl', '--silent', '--fail-with-body', '--data-urlencode', `query=${text}`, url);
  return JSON.parse(answer).data.result;
}

beforeAll(async () => {
  await installCrds(
    'github.com/prometheus-operator/prometheus-operator@v0.92.1',
    'example/prometheus-operator-crd/monitoring.coreos.com_podmonitors.yaml',
  );
  await site.apply((chart) => {
    site.defaults(chart);
    const busy = (name) => ({ name, mainApplicationFile: program('busy'), arguments: [site.path(name)] });
    new SparkApplication(chart, 'Operator', { ...busy('operator'), podMonitor: { namespace: 'monitoring' } });
    new SparkApplication(chart, 'Plain', {
      ...busy('plain'),
      podMonitor: { namespace: 'monitoring', labels: { release: 'monitoring' } },
      submitter: Submitter.sparkSubmit(),
    });
    acknowledge(chart, 'server-not-authenticated');
    new ThriftServer(chart, 'Thrift', { name: 'thrift', podMonitor: { namespace: 'monitoring' } });
  });
  const scrape_configs = (await site.list('podmonitors')).flatMap(scrapeConfigs);
  const CONFIG = JSON.stringify({ global: { scrape_interval: '10s' }, scrape_configs });
  stop = await startServer('prometheus', [9090], { env: { CONFIG } });
});
afterAll(() => stop?.());

test('both endpoints of each driver are scraped', async () => {
  const up = await until('six targets', async () =>
    (await query('up == 1')).length === 6 ? query('up == 1') : undefined,
  );
  expect(up.map(({ metric }) => metric.spark_constructs_workload).sort()).toEqual(
    NAMES.flatMap((name) => [name, name]),
  );
});

test("each of the dashboard's queries returns data", async () => {
  const shuffled = 'metrics_executor_totalShuffleRead_bytes_total{pod="operator-driver"}';
  // A rate needs two samples, and the first may already show a shuffle.
  await until(
    'a shuffle, and a second scrape',
    async () => (await query(`${shuffled} > 0 and count_over_time(${shuffled}[2m]) > 1`)).length,
  );
  const values = { $namespace: site.name, $workload: 'operator', $__rate_interval: '2m' };
  const filled = (text) => text.replace(/\$\w+/g, (name) => values[name]);
  const variables = dashboard.templating.list.filter(({ type }) => type === 'query');
  const queries = [
    ...dashboard.panels.flatMap(({ targets }) => targets.map(({ expr }) => expr)),
    ...variables.map((variable) =>
      variable.query.replace(/^label_values\((.*), (\w+)\)$/, 'count by ($2) ($1{$2!=""})').replace('}{', ', '),
    ),
  ];
  expect(queries.length).toBeGreaterThan(12);
  const empty = [];
  for (const text of queries) if ((await query(filled(text))).length === 0) empty.push(text);
  expect(empty).toEqual([]);
});
