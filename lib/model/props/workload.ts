// The props of jobs and servers that are plain values. constructs/ adds those that are instances of its classes.
import type { Size } from 'cdk8s';
import type { NetworkPolicyPeer } from 'kubernetes-types/networking/v1';
import * as is from '../schema';
import type { Program, RunPolicy } from './job';
import type { Kubernetes } from './kubernetes';
import { disk, DriverOptions, ExecutorOptions, PodOptions } from './pod';

/** A Hive metastore by its URI, or the size and class of a new PVC for one that only this workload uses. */
export type Metastore = { readonly uri: string } | { readonly size: Size | string; readonly storageClassName?: string };

/** True, false, or an object with more to say. */
const flagOr = <T>(details: is.Prop<T>) => is.either<boolean | T>(is.flag, details);
const inCapitals = (given: unknown) => (typeof given === 'string' ? given.toUpperCase() : given);

const alertLabel = is.textThat(
  "a Prometheus label's name",
  "'team'",
  /^(?!__|(namespace|workload|alertname)$)[a-zA-Z_]\w*$/,
);

const alerts = {
  /**
   * Labels of each alert, by which Alertmanager routes it.
   * @default { severity: 'warning' }
   */
  labels: is.map(is.unquoted(is.textThat('text with no "{{"', "'data'", /^(?!.*\{\{).+$/)), alertLabel),
  /** Labels of the PrometheusRule, by which your Prometheus selects rules. */
  ruleLabels: is.labels,
  /**
   * How long a schedule may be late, a run may wait, or a server may be down, before that is an alert.
   * @default 10 minutes
   */
  after: is.timeLimit,
};

/** How a workload's alerts are raised and routed. */
export interface AlertOptions extends is.Props<typeof alerts> {}
export const AlertOptions = is.object<AlertOptions>(alerts);

const common = {
  /**
   * Makes a PrometheusRule that tells of a failed run, a late schedule, a stuck or slow run, or a server that is down.
   * @default false
   */
  alerts: flagOr(AlertOptions),
  /** Any Spark key. It overrides the library's defaults, and may not contradict a prop. */
  sparkConf: is.conf,
  /** Any Hadoop key, without `spark.hadoop.`. */
  hadoopConf: is.conf,
  /**
   * An existing service account, or its name.
   * @default one of its own
   */
  serviceAccount: is.reference,
  /** Annotations of its service account. */
  serviceAccountAnnotations: is.annotations,
  /** Annotations of each object that it makes for itself. `annotations` are those of the pods. */
  objectAnnotations: is.annotations,
  /**
   * When a node pulls the image.
   * @default if the node lacks it
   */
  imagePullPolicy: is.oneOf('Always', 'IfNotPresent', 'Never'),
  /**
   * Leaves the pods' uid, gid and fsGroup for OpenShift to pick.
   * @default false
   */
  openShift: is.flag,
  /**
   * The level of every JVM's log.
   * @default Spark's, INFO
   */
  logLevel: is.prepared(inCapitals, is.oneOf('ERROR', 'WARN', 'INFO', 'DEBUG', 'TRACE')),
  /**
   * Who may reach its pods. `true` admits its own pods only. `{ allowFrom }` also admits those peers to its UI, metrics
   * and service ports. `false` makes no NetworkPolicy.
   * @default the pods of its namespace
   */
  networkPolicy: flagOr(is.inline({ allowFrom: is.required(is.list(is.json())) })) as is.Prop<
    boolean | { readonly allowFrom: readonly Kubernetes<NetworkPolicyPeer>[] }
  >,
};

/** Settings of everything that runs Spark's image. */
export interface CommonOptions extends PodOptions, is.Props<typeof common> {}
export const CommonOptions = is.object<CommonOptions>({ ...PodOptions.declared, ...common });

const workload = {
  /** The driver. */
  driver: is.merging(DriverOptions),
  /** The executors. */
  executor: is.merging(ExecutorOptions),
  /**
   * Save mode Overwrite replaces only the partitions that a write has rows for.
   * @default false
   */
  overwritePartitions: is.flag,
  /**
   * The folder for tables that are made without a location.
   * @default none, so that making such a table fails, and no rows land on a pod's own disk
   */
  warehouse: is.folder,
  /**
   * Where the list of tables is kept: in a Hive metastore, or on a new PVC of this workload's own.
   * @default in the driver's pod, so that it goes with that. The tables' files stay.
   */
  metastore: is.kindOf<Metastore>(
    { uri: { uri: is.required(is.metastoreUri) }, size: disk },
    "{ uri: 'thrift://metastore:9083' }",
  ),
  /**
   * Runs Spark SQL's plans in Apache DataFusion Comet, which gets half of `executor.memory`. `false` opts out of a shared one.
   * @default false
   */
  accelerator: is.oneOf<'comet' | false>('comet', false),
  /** The folder under which each streaming query keeps its checkpoint. A query needs a `queryName` to find it again. */
  checkpointLocation: is.folder,
  /** More jars, as paths in the image or URIs. */
  jars: is.list(is.file),
  /** More Python files and zips, as paths in the image or URIs. */
  pyFiles: is.list(is.file),
  /** Files for the working directory of each pod, as spark-submit's `--files`. */
  files: is.list(is.fileUnderOwnName),
  /** Archives to unpack there, as `--archives`. `#name` at the end names the folder. */
  archives: is.list(is.file),
  /**
   * Serves Prometheus metrics on the driver's port 4040, and annotates its pod for scraping. `namespace` is that of
   * Prometheus, which may then reach this port.
   * @default false
   */
  metrics: flagOr(is.inline({ namespace: is.required(is.namespace) })),
  /**
   * Serves the metrics, and makes a PodMonitor for them. `namespace` is that of Prometheus, which may then reach the
   * driver's port 4040, and `labels` are those by which it selects monitors.
   * @default false
   */
  podMonitor: flagOr(is.inline({ namespace: is.namespace, labels: is.labels })),
  /**
   * Encrypts what the pods send each other, and their shuffle and spill files.
   * @default false
   */
  encrypt: is.flag,
  /**
   * Says that the cluster gives pods IPv6 addresses. It needs Spark 3.4 or later.
   * @default false
   */
  ipv6: is.flag,
  /**
   * Binds the service account to a Role that lets the driver run executors.
   * @default true
   */
  rbac: is.flag,
};

/** Settings of everything that has a driver and executors. */
export interface WorkloadOptions extends CommonOptions, is.Props<typeof workload> {}
export const WorkloadOptions = is.object<WorkloadOptions>({ ...CommonOptions.declared, ...workload });

/** A job's props that are plain values. */
export type JobOptions = WorkloadOptions & RunPolicy & Program;
