// The props of jobs and servers that are plain values. constructs/ adds those that are instances of its classes.
import type { Size } from 'cdk8s';
import type { NetworkPolicyPeer } from 'kubernetes-types/networking/v1';
import type { Conf } from '../contribution';
import type { Strings } from '../data';
import type { Reference } from '../references';
import type { Program, RunPolicy } from './job';
import type { Kubernetes } from './kubernetes';
import type { DriverOptions, ExecutorOptions, PodOptions } from './pod';

/** A Hive metastore by its URI, or the size and class of a new claim for one that only this workload uses. */
export type Metastore = { readonly uri: string } | { readonly size: Size | string; readonly storageClassName?: string };

/** Settings of everything that runs Spark's image. */
export interface CommonOptions extends PodOptions {
  /** Any Spark key. It overrides the library's defaults, and may not contradict a prop. */
  readonly sparkConf?: Conf;
  /** Any Hadoop key, without `spark.hadoop.`. */
  readonly hadoopConf?: Conf;
  /**
   * A service account made elsewhere, or its name.
   * @default one of its own
   */
  readonly serviceAccount?: Reference;
  /** Annotations of its service account. */
  readonly serviceAccountAnnotations?: Strings;
  /** Annotations of each object that it makes for itself. `annotations` are those of the pods. */
  readonly objectAnnotations?: Strings;
  /**
   * When a node pulls the image.
   * @default if the node lacks it
   */
  readonly imagePullPolicy?: 'Always' | 'IfNotPresent' | 'Never';
  /**
   * Leaves the pods' uid, gid and fsGroup for OpenShift to pick.
   * @default false
   */
  readonly openShift?: boolean;
  /**
   * The level of every JVM's log.
   * @default Spark's, INFO
   */
  readonly logLevel?: 'ERROR' | 'WARN' | 'INFO' | 'DEBUG' | 'TRACE';
  /**
   * Who may reach its pods. `true` admits its own pods only. `{ allowFrom }` also admits those peers to its UI, metrics
   * and service ports. `false` makes no NetworkPolicy.
   * @default the pods of its namespace
   */
  readonly networkPolicy?: boolean | { readonly allowFrom: readonly Kubernetes<NetworkPolicyPeer>[] };
}

/** Settings of everything that has a driver and executors. */
export interface WorkloadOptions extends CommonOptions {
  /** The driver. */
  readonly driver?: DriverOptions;
  /** The executors. */
  readonly executor?: ExecutorOptions;
  /**
   * Save mode Overwrite replaces only the partitions that a write has rows for.
   * @default false
   */
  readonly overwritePartitions?: boolean;
  /**
   * The folder for tables that are made without a location.
   * @default none, so that making such a table fails, and no rows land on a pod's own disk
   */
  readonly warehouse?: string;
  /**
   * Where the list of tables is kept: in a Hive metastore, or on a new claim of this workload's own.
   * @default in the driver's pod, so that it goes with that. The tables' files stay.
   */
  readonly metastore?: Metastore;
  /**
   * Runs Spark SQL's plans in Apache DataFusion Comet, which gets half of `executor.memory`. `false` opts out of a shared one.
   * @default false
   */
  readonly accelerator?: 'comet' | false;
  /** The folder under which each streaming query keeps its checkpoint. A query needs a `queryName` to find it again. */
  readonly checkpointLocation?: string;
  /** More jars, as paths in the image or URIs. */
  readonly jars?: readonly string[];
  /** More Python files and zips, as paths in the image or URIs. */
  readonly pyFiles?: readonly string[];
  /**
   * Serves Prometheus metrics on the driver's port 4040, and annotates its pod for scraping. `namespace` is that of
   * Prometheus, which may then reach this port.
   * @default false
   */
  readonly metrics?: boolean | { readonly namespace: string };
  /**
   * Serves the metrics, and makes a PodMonitor for them. `namespace` is that of Prometheus, which may then reach the
   * driver's port 4040, and `labels` are those by which it selects monitors.
   * @default false
   */
  readonly podMonitor?: boolean | { readonly namespace?: string; readonly labels?: Strings };
  /**
   * Encrypts what the pods send each other, and their shuffle and spill files.
   * @default false
   */
  readonly encrypt?: boolean;
  /**
   * Says that the cluster gives pods IPv6 addresses. It needs Spark 3.4 or later.
   * @default false
   */
  readonly ipv6?: boolean;
  /**
   * Binds the service account to a Role that lets the driver run executors.
   * @default true
   */
  readonly rbac?: boolean;
}

/** A job's props that are plain values. */
export type JobOptions = WorkloadOptions & RunPolicy & Program;
