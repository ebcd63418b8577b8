// The conf that typed props stand for.
import type { Size } from 'cdk8s';
import {
  type CommonOptions,
  type Contribution,
  derive,
  type DriverOptions,
  type DynamicAllocation,
  GPU_SCRIPT,
  literal,
  POD_FILES,
  prefixed,
  type Role,
  ROLES,
  type Settings,
  unique,
  type WorkloadOptions,
} from '../model';
import { mebibytes, seconds } from '../model/units';
import { CHECKPOINTS_KEY, DEPENDENCIES, FALLBACK_KEY, HADOOP, METRICS_PATH } from '../spark';
import { sharesMemory } from './accelerator';
import { fromProp } from './layers';

const sparkSize = (size: Size | string | undefined, share = 1) => size && `${Math.ceil(mebibytes(size) * share)}m`;

/** The conf of one role's CPU and memory. `under` is the path of the prop that holds them. */
export function resourceSettings(
  role: Role,
  options: DriverOptions = {},
  under: string[] = [role],
  heapShare = 1,
): Contribution[] {
  const rows = [
    ['cores', `spark.${role}.cores`, options.cores],
    ['memory', `spark.${role}.memory`, sparkSize(options.memory, heapShare)],
    ['memoryOverhead', `spark.${role}.memoryOverhead`, sparkSize(options.memoryOverhead)],
    ['cpuRequest', `spark.kubernetes.${role}.request.cores`, options.cpuRequest],
    ['cpuLimit', `spark.kubernetes.${role}.limit.cores`, options.cpuLimit],
  ] as const;
  return rows
    .filter((row) => row[2] !== undefined)
    .map(([prop, key, value]) => fromProp([...under, prop], { conf: { [key]: value } }));
}

// Kubeflow has these only with its webhook on.
const ROLE_DEFAULTS = ROLES.map((role) =>
  fromProp([role], { defaults: { [`spark.${role}.cores`]: 1, [`spark.${role}.memory`]: '1024m' } }),
);

const METRICS = fromProp(['metrics'], {
  conf: {
    'spark.ui.prometheus.enabled': true,
    'spark.metrics.conf.*.sink.prometheusServlet.class': 'org.apache.spark.metrics.sink.PrometheusServlet',
    'spark.metrics.conf.*.sink.prometheusServlet.path': METRICS_PATH,
  },
  // Else each run's id is in each metric's name.
  defaults: { 'spark.metrics.namespace': 'spark' },
});

/** Either of the two props may name the namespace of Prometheus. */
function prometheusOf({ metrics, podMonitor }: WorkloadOptions): Contribution {
  const namespaces = [metrics, podMonitor].flatMap((prop) => (typeof prop === 'object' && prop.namespace) || []);
  const visitor = { at: podMonitor ? 'podMonitor.namespace' : 'metrics.namespace', port: 'ui' };
  const visitors =
    namespaces.length > 0 ? unique(namespaces).map((namespace) => ({ ...visitor, namespace })) : [visitor];
  return { origin: 'metrics', visitors };
}

const ENCRYPTION = fromProp(['encrypt'], {
  conf: { 'spark.authenticate': true, 'spark.network.crypto.enabled': true, 'spark.io.encryption.enabled': true },
  // The fallback would let a peer talk in the clear. Releases that lack the second version ignore that key.
  defaults: prefixed('spark.network.crypto.', { saslFallback: false, authEngineVersion: 2 }),
});

const DECOMMISSION = fromProp(['executor', 'decommission'], {
  conf: { 'spark.decommission.enabled': true },
  defaults: {
    'spark.storage.decommission.enabled': true,
    'spark.storage.decommission.shuffleBlocks.enabled': true,
    'spark.storage.decommission.rddBlocks.enabled': true,
  },
});

/** Shuffle files hold the job's rows, so by default they go only where the job keeps rows anyway. */
function fallbackStorage({ executor, warehouse, checkpointLocation }: WorkloadOptions): Contribution {
  const named = typeof executor?.decommission === 'object' ? executor.decommission.fallbackStorage : undefined;
  const withEnd = (folder: string, end: string) => derive(folder, (known) => known.replace(/\/*$/, end));
  const own = [warehouse, checkpointLocation].find((folder) => folder && !folder.startsWith('file:'));
  const path = named === undefined ? own && withEnd(own, '/_fallback-storage/') : named && withEnd(named, '/');
  const settings = path ? { [FALLBACK_KEY]: path, 'spark.storage.decommission.fallbackStorage.cleanUp': true } : {};
  return fromProp(['executor', 'decommission'], named ? { conf: settings } : { defaults: settings });
}

const SCRATCH_BUFFERS = {
  origin: 'scratch',
  defaults: { [`${HADOOP}fs.s3a.buffer.dir`]: '${env.SPARK_LOCAL_DIRS:-/tmp}/s3a' },
};

function dynamicAllocation({ min, max, idleTimeout }: DynamicAllocation): Contribution {
  const idle = idleTimeout && `${seconds(idleTimeout)}s`;
  const timeouts = { executorIdleTimeout: idle, 'shuffleTracking.timeout': idle };
  return fromProp(['executor', 'dynamicAllocation'], {
    conf: prefixed('spark.dynamicAllocation.', { enabled: true, minExecutors: min, maxExecutors: max, ...timeouts }),
    // Kubernetes has no external shuffle service.
    defaults: { 'spark.dynamicAllocation.shuffleTracking.enabled': true },
  });
}

function gpuSettings(role: Role, amount: number): Contribution {
  const prefix = `spark.${role}.resource.gpu.`;
  const defaults = prefixed(prefix, { vendor: 'nvidia.com', discoveryScript: `${POD_FILES}/${GPU_SCRIPT}` });
  return fromProp([role, 'gpus'], { conf: { [`${prefix}amount`]: amount }, defaults });
}

/** Options as one text, which Spark splits as a shell would. */
export function javaCommandLine(options: readonly string[]): string {
  const quoted = (option: string) => (/[\s"'\\]/.test(option) ? `"${option.replace(/["\\]/g, '\\$&')}"` : option);
  return derive(options, (known) => known.map(quoted).join(' '));
}

function javaSettings(role: Role, options: readonly string[]): Contribution {
  const text = javaCommandLine(options);
  // An executor gets them in variables of its pod.
  const append = { [`spark.${role}.extraJavaOptions`]: role === 'executor' ? literal(text) : text };
  return fromProp(['javaOptions'], { append, typed: true });
}

/** What the props of every kind of workload set. */
export function commonSettings({ imagePullPolicy, serviceAccountAnnotations }: CommonOptions): Contribution {
  const conf = imagePullPolicy && { 'spark.kubernetes.container.image.pullPolicy': imagePullPolicy };
  return fromProp(['imagePullPolicy'], { conf, accountAnnotations: serviceAccountAnnotations });
}

/** What the merged props set. */
export function propSettings(props: WorkloadOptions): Contribution[] {
  const { driver = {}, executor = {}, checkpointLocation } = props;
  const ofExecutors = resourceSettings('executor', executor, ['executor'], sharesMemory(props) ? 0.5 : 1);
  const parts = [...ROLE_DEFAULTS, ...resourceSettings('driver', driver), ...ofExecutors];
  const set = (prop: string[], conf: Settings) => parts.push(fromProp(prop, { conf }));
  const offHeap = sparkSize(executor.offHeapMemory);

  set(['executor', 'instances'], { 'spark.executor.instances': executor.instances });
  if (offHeap) set(['executor', 'offHeapMemory'], prefixed('spark.memory.offHeap.', { enabled: true, size: offHeap }));
  set(['executor', 'pysparkMemory'], { 'spark.executor.pyspark.memory': sparkSize(executor.pysparkMemory) });
  if (executor.dynamicAllocation) parts.push(dynamicAllocation(executor.dynamicAllocation));
  if (executor.decommission) parts.push(DECOMMISSION, fallbackStorage(props));
  if (driver.scratch ?? executor.scratch) parts.push(SCRATCH_BUFFERS);
  if (props.metrics || props.podMonitor) parts.push(METRICS, prometheusOf(props));
  if (props.encrypt) parts.push(ENCRYPTION);
  for (const role of ROLES) {
    const { gpus, javaOptions = [] } = props[role] ?? {};
    const options = [...(props.javaOptions ?? []), ...javaOptions];
    if (gpus) parts.push(gpuSettings(role, gpus));
    if (options.length > 0) parts.push(javaSettings(role, options));
  }
  set(['checkpointLocation'], { [CHECKPOINTS_KEY]: checkpointLocation });
  for (const { prop, key } of DEPENDENCIES)
    if (props[prop]?.length) parts.push(fromProp([prop], { append: { [key]: props[prop].join() } }));
  return parts;
}
