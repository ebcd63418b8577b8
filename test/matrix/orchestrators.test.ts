// The DAGs of docs/orchestrators.md under the real Airflow, on the templates that synth writes.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SparkApplication, Submitter } from '../../lib';
import { ALL_ROWS, program, ROOT, run, useSite } from '../support/cluster';
import { fileOf } from '../support/servers';
import { scratch } from '../support/synth';

const site = useSite('airflow');
const page = readFileSync(join(ROOT, 'docs/orchestrators.md'), 'utf8').replace(
  /(?<=")default(?=")|(?<=\/)default(?=\/)/g,
  site.name,
);
const DAGS = [...page.matchAll(/```python\n(.*?)```/gs)].map(([, code]) => code);

const define = (submitter, args, more = {}) =>
  site.apply((chart) => {
    site.defaults(chart);
    new SparkApplication(chart, 'Daily', {
      name: 'daily',
      onDemand: true,
      submitter: Submitter[submitter](),
      mainApplicationFile: program('mishaps'),
      arguments: args,
      ...more,
    });
  });

beforeAll(() => run('bash', [join(ROOT, 'test/servers/airflow.sh'), 'install']));

const TEXT = ' é "a" $$ $(HOME)\n{{ day }}';

test.each([
  ['kubeflow', 0],
  ['sparkSubmit', 1],
])('Airflow runs a job of %s to its end, with its parameters and macros filled in', async (submitter, index) => {
  const path = site.path(`${submitter}/{{ day }}`);
  await define(submitter, ['{{ macros.ds_format(ds, "%Y-%m-%d", \'%d.%m.\') }}', 'é {#\n{{ ds }} ', '{{ text }}'], {
    mainApplicationFile: program('rows'),
    parameters: { day: { type: 'date', default: 'yesterday' }, text: {} },
    env: { TARGETS: path, TEXT: '{{ text }} {{ ds }}' },
    sparkConf: { 'spark.test.text': '{{ no_such_name }} {% if' },
    executor: { instances: 0, dynamicAllocation: { min: 0, max: 1 } },
  });
  const home = scratch({ 'dags/daily.py': DAGS[index] });
  cpSync(join(site.outdir, 'on-demand'), join(home, 'dags/on-demand'), { recursive: true });
  const env = {
    ...process.env,
    AIRFLOW_HOME: home,
    AIRFLOW__CORE__LOAD_EXAMPLES: 'false',
    AIRFLOW_CONN_KUBERNETES_DEFAULT: JSON.stringify({ conn_type: 'kubernetes' }),
  };
  const airflow = (...args) => run(fileOf('airflow', 'env/bin/airflow'), args, { env });
  await airflow('db', 'migrate');
  const log = await airflow('dags', 'test', 'daily', '2026-01-31', '--conf', JSON.stringify({ text: TEXT }));
  const { id, ...result } = JSON.parse(/RESULT (\{.*\]\})/.exec(log)[1]);
  expect(result).toEqual({
    arguments: ['31.01.', 'é {#\n2026-01-31 ', TEXT],
    tables: { [site.path(`${submitter}/2026-01-30`)]: ALL_ROWS },
    text: [`${TEXT} 2026-01-31`, `${TEXT} 2026-01-31`, '{{ no_such_name }} {% if'],
  });
});

test("with Argo's placeholder filled in, kubectl creates a run from the file, and refuses to apply it", async () => {
  await define('kubeflow', ['ends', '{{workflow.parameters.day}}']);
  await site.kubectl('delete', 'jobs,sparkapplications.sparkoperator.k8s.io', '--all', '--cascade=foreground');
  const file = join(site.outdir, 'on-demand', site.name, 'daily.yaml');
  writeFileSync(file, readFileSync(file, 'utf8').replace('{{workflow.parameters.day}}', '2026-01-31'));
  await expect(site.kubectl('apply', '--filename', file)).rejects.toThrow('cannot use generate name with apply');
  const name = (await site.kubectl('create', '--filename', file, '--output', 'name')).trim();
  await site.kubectl('wait', name, '--for', 'jsonpath={.status.applicationState.state}=COMPLETED', '--timeout', '5m');
  expect(await site.result('daily')).toEqual({ arguments: ['2026-01-31'] });
});
