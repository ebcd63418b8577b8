// The props that jobs and servers have in common, each with its shape.
import type { Duration, Size } from 'cdk8s';
import type { IConfigMap, IPersistentVolumeClaim, ISecret, IServiceAccount, k8s } from 'cdk8s-plus-27';
import type { Conf, EnvValue } from '../core/contribution';
import { isPlain, type Strings } from '../core/data';
import { annotations, labels, mountPath, objectName } from '../core/names';
import { reference, secretOrConfigMapKey } from '../core/references';
import * as is from '../core/shape';
import { type SparkImage, sparkImage } from '../image/spark-image';
import { type Committer, committer } from '../storage/committer';
import { type Storage, storage } from '../storage/storage';
import type { HistoryServer } from './history-server';
import { type Metastore, metastore } from './tables';

/** A Secret or a ConfigMap, or the name of one. */
export type SecretOrConfigMap = { readonly secret: ISecret | string } | { readonly configMap: IConfigMap | string };

/** What is mounted at a path: a Secret's or ConfigMap's keys as files, a claim, or any other volume as in a pod spec. */
export type Mount =
  | SecretOrConfigMap
  | { readonly claim: IPersistentVolumeClaim | string; readonly readOnly?: boolean; readonly subPath?: string }
  | { readonly volume: Omit<k8s.Volume, 'name'>; readonly readOnly?: boolean };

/** Settings of pods. Given on a workload they reach all its pods, and `driver` and `executor` can add to them. */
export interface PodOptions {
  /** Environment variables: text, which arrives as typed, or a key in a Secret or ConfigMap. */
  readonly env?: Readonly<Record<string, EnvValue>>;
  /** Secrets and ConfigMaps whose every key becomes a variable. */
  readonly envFrom?: readonly SecretOrConfigMap[];
  /** Volumes, by the path that they are mounted at. */
  readonly mounts?: Readonly<Record<string, Mount>>;
  /** Labels of the pods. Those given on the workload also go on its objects. */
  readonly labels?: Strings;
  /** Annotations of the pods. */
  readonly annotations?: Strings;
  /** Labels that a node must have. */
  readonly nodeSelector?: Strings;
  /** Taints that the pods tolerate. */
  readonly tolerations?: readonly k8s.Toleration[];
  /** Node and pod affinity. */
  readonly affinity?: k8s.Affinity;
  /** The pods' priority class. */
  readonly priorityClassName?: string;
  /** Another scheduler, such as Volcano or YuniKorn. */
  readonly schedulerName?: string;
  /** Secrets for pulling the image. */
  readonly imagePullSecrets?: readonly (ISecret | string)[];
  /**
   * Any other pod field, merged over ours. Lists of named things merge by name, and a container with no image is
   * Spark's own.
   */
  readonly podTemplate?: { readonly metadata?: object; readonly spec?: object };
}

/** Disk for shuffle files, spills and upload buffers. */
export interface Scratch {
  /** The size for each pod. */
  readonly size: Size;
  /**
   * Gives each pod a claim of this class, which goes when the pod does.
   * @default the node's own disk, with `size` as request and limit
   */
  readonly storageClassName?: string;
}

/** CPU and memory of one JVM. */
export interface Resources {
  /**
   * The heap. The pod also requests the overhead.
   * @default 1 GiB
   */
  readonly memory?: Size;
  /**
   * Memory outside the heap.
   * @default 10% of the heap, or 40% for Python, and at least 384 MiB
   */
  readonly memoryOverhead?: Size;
  /**
   * The CPU that the pod requests, as 0.5 or '500m'.
   * @default its cores
   */
  readonly cpuRequest?: number | string;
  /**
   * The pod's CPU limit.
   * @default none
   */
  readonly cpuLimit?: number | string;
}

/** The driver's size and pod. */
export interface DriverOptions extends Resources, PodOptions {
  /**
   * The cores that Spark counts on. An executor runs one task on each.
   * @default 1
   */
  readonly cores?: number;
  /**
   * Sized scratch.
   * @default the node's disk, without a bound
   */
  readonly scratch?: Scratch;
}

/** Bounds within which the number of executors follows the load. */
export interface DynamicAllocation {
  /**
   * The fewest executors.
   * @default 0
   */
  readonly min?: number;
  /** The most executors. */
  readonly max: number;
  /**
   * How long an idle executor stays, even with shuffle files that a later stage could use.
   * @default Spark's: a minute, or as long as its shuffle files are in use
   */
  readonly idleTimeout?: Duration;
}

/** The executors' number, size and pods. */
export interface ExecutorOptions extends DriverOptions {
  /**
   * How many there are, or under dynamic allocation how many to start with.
   * @default 2, or the minimum of `dynamicAllocation`
   */
  readonly instances?: number;
  /** Lets their number follow the load. */
  readonly dynamicAllocation?: DynamicAllocation;
  /** Off-heap memory for Spark's own use. */
  readonly offHeapMemory?: Size;
  /** A bound on the Python workers' memory. */
  readonly pysparkMemory?: Size;
  /**
   * An executor that is evicted first hands its shuffle and cached blocks to the others. Set it on spot nodes.
   * @default false
   */
  readonly decommission?: boolean;
}

/** Props of everything that runs Spark's image. */
export interface CommonProps extends PodOptions {
  /** The image. Required here or in `SparkDefaults`. */
  readonly image?: SparkImage;
  /** The stores that it reads and writes. */
  readonly storage?: readonly Storage[];
  /** Any Spark key. It overrides the library's defaults, and may not contradict a prop. */
  readonly sparkConf?: Conf;
  /** Any Hadoop key, without `spark.hadoop.`. */
  readonly hadoopConf?: Conf;
  /**
   * A service account made elsewhere, or its name.
   * @default one of its own
   */
  readonly serviceAccount?: IServiceAccount | string;
  /**
   * The level of every JVM's log.
   * @default Spark's, INFO
   */
  readonly logLevel?: 'ERROR' | 'WARN' | 'INFO' | 'DEBUG' | 'TRACE';
  /**
   * Lets only the workload's own pods reach each other. `allowFrom` may reach its page, metrics and service ports.
   * @default no policy
   */
  readonly networkPolicy?: boolean | { readonly allowFrom: readonly k8s.NetworkPolicyPeer[] };
}

/** Props of everything that has a driver and executors. */
export interface WorkloadProps extends CommonProps {
  /** The driver. */
  readonly driver?: DriverOptions;
  /** The executors. */
  readonly executor?: ExecutorOptions;
  /** The server to write the event log for, or `false` to opt out of a shared one. */
  readonly historyServer?: HistoryServer | false;
  /**
   * How writes are committed.
   * @default the best for each store: magic on S3, manifest on Azure and GCS from Spark 4, and else file
   */
  readonly committer?: Committer;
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
  /** The folder under which each named streaming query keeps its checkpoint, written in a way that is safe there. */
  readonly checkpointLocation?: string;
  /** More jars, as paths in the image or URIs. */
  readonly jars?: readonly string[];
  /** More Python files and zips, as paths in the image or URIs. */
  readonly pyFiles?: readonly string[];
  /**
   * Serves Prometheus metrics on the driver's port 4040, and annotates its pod for scraping.
   * @default false
   */
  readonly metrics?: boolean;
  /**
   * Binds the service account to a Role that lets the driver run executors.
   * @default true
   */
  readonly rbac?: boolean;
}

const source = { secret: { secret: reference() }, configMap: { configMap: reference() } };
const envValue: is.Shape<EnvValue> = (value, ...rest) =>
  (isPlain(value) ? secretOrConfigMapKey : is.hidden(is.scalar))(value, ...rest);

const cpu = is.shape<number | string>('a number of CPUs, in steps of 0.001', "0.5 or '500m'", (value) => {
  const [, amount, milli] = /^(\d*\.?\d+)(m?)$/.exec(typeof value === 'object' ? '' : String(value)) ?? [];
  const millis = Math.round(Number(amount) * (milli ? 1 : 1000));
  return millis > 0 && millis < 1e9 ? (millis % 1000 === 0 ? `${millis / 1000}` : `${millis}m`) : undefined;
});

/** A URI, or an absolute path, which gets `scheme`. */
function uriOrPath(scheme: string, expected: string, example: string): is.Shape<string> {
  const read = is.textThat(expected, example, /^([a-z][\w+.-]*:)?\/[^\s,\0]+$/i);
  return (...args) => read(...args)?.replace(/^\//, `${scheme}:///`);
}

/** A path in the image, or a URI. A bare path becomes `local://`, since Spark would look for it where it is submitted. */
export const file = uriOrPath(
  'local',
  'an absolute path in the image or a URI, with no comma or space',
  "'local:///opt/spark/app/job.py'",
);

/** A folder on a store. A bare path becomes `file://`. */
export const folder = uriOrPath('file', 'the URI of a folder', "'s3a://lake/folder'");

const logLevel = is.oneOf('ERROR', 'WARN', 'INFO', 'DEBUG', 'TRACE');

const pod: is.Shapes<PodOptions> = {
  env: is.map(envValue, is.textThat("a variable's name", "'MY_SETTING'", /^[-.a-zA-Z_][-.\w]*$/)),
  envFrom: is.list(is.either(source)),
  mounts: is.map(
    is.either({
      ...source,
      claim: { claim: reference(), readOnly: is.flag, subPath: is.text },
      volume: { volume: is.json(), readOnly: is.flag },
    }),
    mountPath,
  ),
  labels,
  annotations,
  nodeSelector: labels,
  tolerations: is.list(is.json()),
  affinity: is.json(),
  priorityClassName: objectName,
  schedulerName: objectName,
  imagePullSecrets: is.list(reference()),
  podTemplate: is.json(),
};

/** The shapes of `Resources`. */
export const resources: is.Shapes<Resources> = {
  memory: is.size,
  memoryOverhead: is.size,
  cpuRequest: cpu,
  cpuLimit: cpu,
};

const driver: is.Shapes<DriverOptions> = {
  ...pod,
  ...resources,
  cores: is.whole(1),
  scratch: is.object<Scratch>({ size: is.required(is.size), storageClassName: objectName }),
};

const allowFrom = is.object<{ allowFrom: readonly k8s.NetworkPolicyPeer[] }>({
  allowFrom: is.required(is.list(is.json())),
});

/** The shapes of `CommonProps`. */
export const common: is.Shapes<CommonProps> = {
  ...pod,
  image: sparkImage,
  storage: is.list(storage),
  sparkConf: is.conf,
  hadoopConf: is.conf,
  serviceAccount: reference(),
  logLevel: (value, ...rest) => logLevel(typeof value === 'string' ? value.toUpperCase() : value, ...rest),
  networkPolicy: (value, ...rest) => (isPlain(value) ? allowFrom : is.flag)(value, ...rest),
};

/** The shapes of `WorkloadProps`. */
export const workload: is.Shapes<WorkloadProps> = {
  ...common,
  driver: is.object(driver),
  executor: is.object<ExecutorOptions>({
    ...driver,
    instances: is.whole(0),
    dynamicAllocation: is.object<DynamicAllocation>({
      min: is.whole(0),
      max: is.required(is.whole(1)),
      idleTimeout: is.duration,
    }),
    offHeapMemory: is.size,
    pysparkMemory: is.size,
    decommission: is.flag,
  }),
  // Told by its member, since the server's own props are made from this file.
  historyServer: is.shape('a HistoryServer, or false', "new HistoryServer(chart, 'History', { … })", (value) =>
    value === false || (typeof value === 'object' && value && '_eventLog' in value)
      ? (value as HistoryServer | false)
      : undefined,
  ),
  committer,
  overwritePartitions: is.flag,
  warehouse: folder,
  metastore,
  checkpointLocation: folder,
  jars: is.list(file),
  pyFiles: is.list(file),
  metrics: is.flag,
  rbac: is.flag,
};
