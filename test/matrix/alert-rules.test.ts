// The alerts' rules under promtool, with made-up series. It needs no cluster.
import { dump } from 'js-yaml';
import { SparkWorkflow, Submitter } from '../../lib';
import { ROOT, run } from '../support/cluster';
import { fileOf } from '../support/servers';
import { job, ofKind, scratch, synth } from '../support/synth';

beforeAll(() => run('bash', [`${ROOT}/test/servers/prometheus.sh`, 'install']));

/** A series for two hours, which has a value from one minute to another. */
const series = (name, labels, value, from = 0, to = 120) => ({
  series: `${name}{namespace="spark", ${Object.entries(labels).map(([key, text]) => `${key}="${text}"`)}}`,
  values: Array.from({ length: 121 }, (_, minute) =>
    minute < from ? '_' : minute < to ? (value.call?.(null, minute) ?? value) : minute === to ? 'stale' : '_',
  ).join(' '),
});

/** The series of a run, with its times in minutes. */
const RUNS = {
  kubeflow(run, { from, runs = from + 1, ends = 121, state, gone = 121, restarts }) {
    const labels = { workload: 'job', run };
    return [
      series('kube_kubeflow_run_created', labels, 60 * from, from, gone),
      series('kube_kubeflow_run_submitted', labels, restarts ?? 60 * from, from, gone),
      series('kube_kubeflow_run_state', { ...labels, state: 'RUNNING' }, 1, runs, ends),
      series(
        'kube_kubeflow_run_state',
        { ...labels, state: state === 'failed' ? 'FAILED' : 'COMPLETED' },
        1,
        ends,
        gone,
      ),
      series('kube_kubeflow_run_ended', labels, 60 * ends, ends, gone),
    ];
  },
  sparkSubmit(job_name, { from, runs = from + 1, ends = 121, state, gone = 121, restarts = 0 }) {
    return [
      series('kube_job_created', { job_name }, 60 * from, from, gone),
      series('kube_job_status_failed', { job_name }, restarts, from, gone),
      series('kube_pod_owner', { pod: job_name, owner_kind: 'Job', owner_name: job_name }, 1, from, gone),
      series('kube_pod_status_phase', { pod: job_name, phase: 'Running' }, 1, runs, ends),
      state === 'failed'
        ? series('kube_job_failed', { job_name, condition: 'true' }, 1, ends, gone)
        : series('kube_job_status_completion_time', { job_name }, 60 * ends, ends, gone),
    ];
  },
  apache(run, { from, runs = from + 1, ends = 121, state, gone = 121, restarts = 0 }) {
    const labels = { workload: 'job', run };
    return [
      series('kube_apache_run_created', labels, 60 * from, from, gone),
      series('kube_apache_run_attempt', labels, restarts, from, gone),
      series('kube_apache_run_state', { ...labels, state: 'RunningHealthy' }, 1, runs, ends),
      series('kube_apache_run_state', { ...labels, state: 'ResourceReleased' }, 1, ends, gone),
      series(
        'kube_apache_run_transition',
        { ...labels, state: state === 'failed' ? 'Failed' : 'Succeeded' },
        60 * ends,
        ends,
        gone,
      ),
    ];
  },
};

/** `firing` has the alerts of a job, or of what a function defines, that fire at some minutes. */
async function expectAlerts(props, input_series, firing) {
  const { groups } = ofKind(synth(props.call ? props : job({ alerts: true, ...props })), 'PrometheusRule').spec;
  const promql_expr_test = Object.entries(firing).map(([minute, names]) => ({
    expr: 'count by (alertname, namespace, workload) (ALERTS{alertstate="firing"})',
    eval_time: `${minute}m`,
    exp_samples: names.map((name) => ({
      labels: `{alertname="${name}", namespace="spark", workload="job"}`,
      value: 1,
    })),
  }));
  const tests = {
    rule_files: ['rules'],
    evaluation_interval: '1m',
    tests: [{ interval: '1m', input_series, promql_expr_test }],
  };
  const cwd = scratch({ rules: dump({ groups }), tests: dump(tests) });
  expect(await run(fileOf('prometheus', 'usr/bin/promtool'), ['test', 'rules', 'tests'], { cwd })).toContain('SUCCESS');
}

describe.each(Object.entries(RUNS))('under %s', (name, runOf) => {
  const submitter = Submitter[name]();
  const onDemand = { submitter, onDemand: true };

  test('a failure outlasts its object, and a later success resolves it', () =>
    expectAlerts(
      onDemand,
      [
        ...runOf('job-00000a', { from: 1, ends: 5, state: 'failed', gone: 10 }),
        ...runOf('job-00000b', { from: 100, ends: 105 }),
      ],
      {
        4: [],
        6: ['SparkRunFailed'],
        104: ['SparkRunFailed'],
        106: [],
      },
    ));

  test('a run is stuck after ten minutes without a driver, and slow at three times the usual', () =>
    expectAlerts(
      onDemand,
      [...runOf('job-00000a', { from: 0, ends: 20 }), ...runOf('job-00000b', { from: 30, runs: 45, ends: 100 })],
      {
        39: [],
        41: ['SparkRunStuck'],
        89: [],
        92: ['SparkRunSlow'],
        101: [],
      },
    ));

  test('a stream may restart twice, and not again and again', () =>
    expectAlerts(
      { submitter, retries: 'always' },
      runOf('job', { from: 0, restarts: (minute) => [5, 10, 60, 65, 70].filter((one) => one <= minute).length }),
      {
        20: [],
        71: ['SparkStreamRestarting'],
        110: [],
      },
    ));
});

test("the failure of a job whose name starts with another's raises nothing for that other", () =>
  expectAlerts(
    { submitter: Submitter.sparkSubmit(), onDemand: true },
    RUNS.sparkSubmit('job-daily', { from: 1, ends: 5, state: 'failed' }),
    { 10: [] },
  ));

test.each([
  ['kubeflow', { workload: 'job' }, 'kube_kubeflow_schedule_created', 'kube_kubeflow_schedule_next_run'],
  ['sparkSubmit', { cronjob: 'job' }, 'kube_cronjob_created', 'kube_cronjob_next_schedule_time'],
])('under %s a schedule is late ten minutes after it was due, and must be reported', (name, labels, created, next) =>
  expectAlerts(
    { submitter: Submitter[name](), schedule: '@hourly' },
    [series(created, labels, 0, 0, 100), series(next, labels, (minute) => (minute < 80 ? 3600 : 7200), 0, 100)],
    { 69: [], 72: ['SparkScheduleLate'], 81: [], 115: ['SparkMetricsMissing'] },
  ),
);

describe('a workflow', () => {
  const workflow = (props) => (chart) => {
    const steps = [{ job: job({ name: 'step', onDemand: true })(chart) }];
    new SparkWorkflow(chart, 'Workflow', { name: 'job', steps, alerts: true, ...props });
  };
  const runOf = (run, phase, from, ends) => [
    series('kube_argo_run_created', { workload: 'job', run }, 60 * from, from),
    series('kube_argo_run_phase', { workload: 'job', run, phase: 'Running' }, 1, from, ends),
    series('kube_argo_run_phase', { workload: 'job', run, phase }, 1, ends),
    series('kube_argo_run_ended', { workload: 'job', run }, 60 * ends, ends),
  ];

  test('has failed until a later run succeeds, and is slow at three times the usual', () =>
    expectAlerts(
      workflow({}),
      [...runOf('a', 'Error', 1, 5), ...runOf('b', 'Succeeded', 10, 20), ...runOf('c', 'Succeeded', 30, 100)],
      { 4: [], 6: ['SparkRunFailed'], 21: [], 59: [], 62: ['SparkRunSlow'], 101: [] },
    ));

  test('is late ten minutes after the longest gap of its schedule', () =>
    expectAlerts(
      workflow({ schedule: '@hourly' }),
      [
        series('kube_argo_schedule_created', { workload: 'job' }, 0, 0, 100),
        series('kube_argo_schedule_last_run', { workload: 'job' }, 4800, 80, 100),
      ],
      { 69: [], 72: ['SparkScheduleLate'], 81: [], 115: ['SparkMetricsMissing'] },
    ));
});
