// A workload's PrometheusRule. docs/operating.md says what each alert means.
import { type AlertOptions, type Fields, type Resolved, type RunPolicy } from '../model';
import { seconds } from '../model/units';
import type { Child, JobSeries } from './renderer';

/** What alerts are about: a job, a server or a workflow. */
export interface Alerted extends Pick<Resolved, 'name'> {
  readonly chart: { readonly namespace?: string };
  readonly props: Pick<Resolved['props'], 'alerts'>;
}

/** Selects a metric in a workload's namespace, where that is known. */
export function selector({ chart: { namespace } }: Alerted, metric: string, ...matchers: string[]): string {
  return `${metric}{${[...(namespace ? [`namespace="${namespace}"`] : []), ...matchers].join(', ')}}`;
}

interface Alert {
  readonly alert: string;
  readonly expr: string;
  readonly for?: string;
  readonly what: string;
}

const SAME_RUN = 'on (namespace, run)';
const RESTARTS = 3;
const TIMES_USUAL = 3;

/** When the last run with some outcome started. The rule reads its own result, so that this outlasts the run's object. */
function lastRun(job: Alerted, outcome: string, runs: string) {
  const record = `spark_constructs:last_${outcome}_run:start_time`;
  const result = selector(job, record, `workload="${job.name}"`);
  const expr = `max by (namespace) ((${runs}) or last_over_time(${result}[1h]))`;
  return { result, rule: { record, expr, labels: { workload: job.name } } };
}

function ofJob(job: Alerted, series: JobSeries, after: number): { records: Fields[]; alerts: Alert[] } {
  const { started, succeeded, failed, running, suspended, schedule } = series;
  const failure = lastRun(job, 'failed', `${started} and ${SAME_RUN} ${failed}`);
  const success = lastRun(job, 'succeeded', `${started} and ${SAME_RUN} ${succeeded}`);
  const open = `${started} unless ${SAME_RUN} (${succeeded} or ${failed} or ${suspended})`;
  const age = `max by (namespace) (time() - ((${open}) and ${SAME_RUN} ${running}))`;
  const usual = `avg by (namespace) (${succeeded} - ${SAME_RUN} ${started})`;
  const slow = `${age} > ${TIMES_USUAL} * ${usual} and ${age} > ${usual} + ${after}`;
  const restarting = `max by (namespace) (${series.restarts?.(`${RESTARTS * after}s`)}) >= ${RESTARTS}`;
  const alerts: Alert[] = [
    {
      alert: 'SparkRunFailed',
      expr: `${failure.result} unless on (namespace) ${success.result} > ${failure.result}`,
      what: 'its last run failed',
    },
    {
      alert: 'SparkRunStuck',
      expr: `(${open}) unless ${SAME_RUN} ${running}`,
      for: `${after}s`,
      what: 'a run does not start',
    },
    (job.props as RunPolicy).retries === 'always'
      ? { alert: 'SparkStreamRestarting', expr: restarting, what: 'its driver keeps restarting' }
      : { alert: 'SparkRunSlow', expr: slow, what: 'a run takes far longer than usual' },
  ];
  if (schedule)
    alerts.push(
      { alert: 'SparkScheduleLate', expr: `time() - ${schedule.due} > ${after}`, what: 'its schedule is late' },
      unseen(schedule.exists, after),
    );
  return { records: [failure.rule, success.rule], alerts };
}

/** Without it, a wrong setup would pass for health. */
function unseen(metric: string, after: number): Alert {
  return {
    alert: 'SparkMetricsMissing',
    expr: `absent(${metric})`,
    for: `${after}s`,
    what: 'kube-state-metrics does not report it, so no other alert can fire',
  };
}

function ofServer(server: Alerted, after: number): Alert[] {
  const replicas = (metric: string) => selector(server, `kube_deployment_${metric}`, `deployment="${server.name}"`);
  const expr = `max by (namespace) (${replicas('status_replicas_available')} < ${replicas('spec_replicas')})`;
  return [
    { alert: 'SparkServerDown', expr, for: `${after}s`, what: 'the server is down' },
    unseen(replicas('spec_replicas'), after),
  ];
}

/** A workload's PrometheusRule, if one is asked for. `series` is undefined for a server. */
export function prometheusRule(workload: Alerted, series: (() => JobSeries) | undefined): Child[] {
  const { name, chart, props } = workload;
  if (!props.alerts) return [];
  const { labels, ruleLabels, after = '10m' }: AlertOptions = props.alerts === true ? {} : props.alerts;
  const { records, alerts } = series
    ? ofJob(workload, series(), seconds(after))
    : { records: [], alerts: ofServer(workload, seconds(after)) };
  const namespace = chart.namespace ?? '{{ $labels.namespace }}';
  const command = series ? `spark-constructs describe ${name}` : `kubectl describe deployment ${name}`;
  const rules = alerts.map(({ what, ...rule }) => ({
    ...rule,
    labels: { severity: 'warning', ...labels, workload: name },
    annotations: {
      summary: `${namespace}/${name}: ${what}`,
      description: `To see why, run: ${command} --namespace ${namespace}`,
    },
  }));
  const fields = {
    metadata: { labels: ruleLabels },
    spec: { groups: [{ name: `spark-constructs/${name}`, rules: [...records, ...rules] }] },
  };
  return [{ id: 'PrometheusRule', apiVersion: 'monitoring.coreos.com/v1', kind: 'PrometheusRule', fields }];
}
