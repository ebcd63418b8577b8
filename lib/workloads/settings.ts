// The conf that typed props stand for.
import type { Size } from 'cdk8s';
import { type Contribution, HADOOP } from '../core/contribution';
import { prefixed } from '../core/data';
import { type Role, ROLES } from '../core/plan';
import { mebibytes, seconds } from '../core/units';
import type { Resources, WorkloadProps } from './props';

const sparkSize = (size: Size | undefined) => size && `${mebibytes(size)}m`;

/** The conf of one role's CPU and memory. `at` leads the name of each prop. */
export function resourceSettings(
  role: Role,
  options: Resources & { readonly cores?: number },
  at = '',
): Contribution[] {
  const rows = [
    ['cores', `spark.${role}.cores`, options.cores],
    ['memory', `spark.${role}.memory`, sparkSize(options.memory)],
    ['memoryOverhead', `spark.${role}.memoryOverhead`, sparkSize(options.memoryOverhead)],
    ['cpuRequest', `spark.kubernetes.${role}.request.cores`, options.cpuRequest],
    ['cpuLimit', `spark.kubernetes.${role}.limit.cores`, options.cpuLimit],
  ] as const;
  return rows
    .filter((row) => row[2] !== undefined)
    .map(([prop, key, value]) => ({ origin: at + prop, conf: { [key]: value } }));
}

// Kubeflow has these only with its webhook on.
const ROLE_DEFAULTS = ROLES.map((role) => ({
  origin: role,
  defaults: { [`spark.${role}.cores`]: 1, [`spark.${role}.memory`]: '1024m' },
}));

/** What one layer's raw conf sets. */
export function rawSettings({ sparkConf, hadoopConf }: WorkloadProps): Contribution[] {
  return [
    { origin: 'sparkConf', conf: sparkConf },
    { origin: 'hadoopConf', conf: prefixed(HADOOP, hadoopConf) },
  ];
}

/** What the merged props set. Each origin is the path of a prop. */
export function propSettings(props: WorkloadProps): Contribution[] {
  const { driver = {}, executor = {}, jars, pyFiles } = props;
  const { dynamicAllocation: dynamic } = executor;
  const idle = dynamic?.idleTimeout && `${seconds(dynamic.idleTimeout)}s`;
  const parts: (Contribution | false | undefined)[] = [
    ...ROLE_DEFAULTS,
    ...resourceSettings('driver', driver, 'driver.'),
    ...resourceSettings('executor', executor, 'executor.'),
    { origin: 'executor.instances', conf: { 'spark.executor.instances': executor.instances } },
    executor.offHeapMemory && {
      origin: 'executor.offHeapMemory',
      conf: { 'spark.memory.offHeap.enabled': true, 'spark.memory.offHeap.size': sparkSize(executor.offHeapMemory) },
    },
    executor.pysparkMemory && {
      origin: 'executor.pysparkMemory',
      conf: { 'spark.executor.pyspark.memory': sparkSize(executor.pysparkMemory) },
    },
    dynamic && {
      origin: 'executor.dynamicAllocation',
      conf: prefixed('spark.dynamicAllocation.', {
        enabled: true,
        minExecutors: dynamic.min,
        maxExecutors: dynamic.max,
        executorIdleTimeout: idle,
        'shuffleTracking.timeout': idle,
      }),
      // Kubernetes has no external shuffle service.
      defaults: { 'spark.dynamicAllocation.shuffleTracking.enabled': true },
    },
    executor.decommission && {
      origin: 'executor.decommission',
      conf: { 'spark.decommission.enabled': true },
      defaults: prefixed('spark.storage.decommission.', {
        enabled: true,
        'shuffleBlocks.enabled': true,
        'rddBlocks.enabled': true,
      }),
    },
    (driver.scratch ?? executor.scratch) && {
      origin: 'scratch',
      defaults: { [`${HADOOP}fs.s3a.buffer.dir`]: '${env.SPARK_LOCAL_DIRS:-/tmp}/s3a' },
    },
    props.metrics && {
      origin: 'metrics',
      conf: {
        'spark.ui.prometheus.enabled': true,
        'spark.metrics.conf.*.sink.prometheusServlet.class': 'org.apache.spark.metrics.sink.PrometheusServlet',
        'spark.metrics.conf.*.sink.prometheusServlet.path': METRICS_PATH,
      },
      // Else each run's id is in each metric's name.
      defaults: { 'spark.metrics.namespace': 'spark' },
    },
    props.checkpointLocation !== undefined && {
      origin: 'checkpointLocation',
      conf: { 'spark.sql.streaming.checkpointLocation': props.checkpointLocation },
    },
    !!jars?.length && { origin: 'jars', append: { 'spark.jars': jars.join() } },
    !!pyFiles?.length && { origin: 'pyFiles', append: { 'spark.submit.pyFiles': pyFiles.join() } },
  ];
  return parts.filter((part) => !!part);
}

/** Where the driver serves its own metrics. */
export const METRICS_PATH = '/metrics/prometheus';
