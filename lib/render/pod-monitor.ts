import { MARKS, type Resolved } from '../model';
import { EXECUTOR_METRICS_PATH, METRICS_PATH } from '../spark';
import { selectorOf } from './pod/template';
import type { Child } from './renderer';

/** The name that Spark gives the port of a driver's page, in the pods that it makes. */
export const UI_PORT_NAME = 'spark-ui';

/** A workload's PodMonitor, if one is asked for. The driver serves its executors' metrics too. */
export function podMonitor(workload: Resolved): Child[] {
  const { podMonitor: wanted } = workload.props;
  if (!wanted) return [];
  const port = workload.kind === 'server' ? 'ui' : UI_PORT_NAME;
  // Without the "/" at its end, each request is redirected first.
  const podMetricsEndpoints = [METRICS_PATH, EXECUTOR_METRICS_PATH].map((path) => ({ port, path: `${path}/` }));
  const selector = { matchLabels: selectorOf(workload, 'driver') };
  const spec = { selector, podTargetLabels: [MARKS.workload], podMetricsEndpoints };
  const metadata = wanted === true ? {} : { labels: wanted.labels };
  return [{ id: 'PodMonitor', apiVersion: 'monitoring.coreos.com/v1', kind: 'PodMonitor', fields: { metadata, spec } }];
}
