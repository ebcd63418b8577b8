import type { Duration, Size } from 'cdk8s';
import type { Affinity, Toleration, Volume } from 'kubernetes-types/core/v1';
import type { EnvValue } from '../contribution';
import type { Strings } from '../data';
import type { ConfigMapKey, Reference, SecretKey, SecretOrConfigMap } from '../references';
import type { Kubernetes } from './kubernetes';

/** What is at a path: a Secret's or ConfigMap's keys as files, one key as the file itself, a claim, or any volume. */
export type Mount =
  | SecretOrConfigMap
  | SecretKey
  | ConfigMapKey
  | { readonly claim: Reference; readonly readOnly?: boolean; readonly subPath?: string }
  | { readonly volume: Kubernetes<Omit<Volume, 'name'>>; readonly readOnly?: boolean };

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
  readonly tolerations?: readonly Kubernetes<Toleration>[];
  /** Node and pod affinity. */
  readonly affinity?: Kubernetes<Affinity>;
  /** The pods' priority class. */
  readonly priorityClassName?: string;
  /** Another scheduler, such as Volcano or YuniKorn. */
  readonly schedulerName?: string;
  /** Secrets for pulling the image. */
  readonly imagePullSecrets?: readonly Reference[];
  /** Options of Spark's JVM, one in each item. Those of a role follow those of the workload. */
  readonly javaOptions?: readonly string[];
  /**
   * How long a pod that is told to stop may take.
   * @default 30 seconds
   */
  readonly terminationGracePeriod?: Duration | string;
  /**
   * Any other pod field, merged over ours and over shared ones. `null` removes a field. Lists of named things merge by name, and a
   * container with no image is Spark's own.
   */
  readonly podTemplate?: { readonly metadata?: object; readonly spec?: object };
}

/** Disk for shuffle files, spills and upload buffers. */
export interface Scratch {
  /** The size for each pod. */
  readonly size: Size | string;
  /**
   * Gives each pod a claim of this class, which goes when the pod does.
   * @default the node's own disk, with `size` as request and limit
   */
  readonly storageClassName?: string;
}

/** Scratch in a folder of the node, such as one on a local NVMe disk. The `baseline` standard refuses such pods. */
export interface NodeScratch {
  /** The folder. It must exist, and the pods' uid must be able to write to it. */
  readonly hostPath: string;
  /** Kubernetes cannot bound a folder of the node. */
  readonly size?: never;
  /** It is on no claim. */
  readonly storageClassName?: never;
}

/** CPU and memory of one JVM. */
export interface Resources {
  /**
   * The heap. The pod also requests the overhead.
   * @default 1 GiB
   */
  readonly memory?: Size | string;
  /**
   * Memory outside the heap.
   * @default 10% of the heap, or 40% for Python, and at least 384 MiB
   */
  readonly memoryOverhead?: Size | string;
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
   * Scratch of a size, or in a folder of the node.
   * @default the node's disk, without a bound
   */
  readonly scratch?: Scratch | NodeScratch;
  /**
   * The GPUs of each pod, as `nvidia.com/gpu`. An executor's tasks share them evenly.
   * @default none
   */
  readonly gpus?: number;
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
  readonly idleTimeout?: Duration | string;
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
  readonly offHeapMemory?: Size | string;
  /** A bound on the Python workers' memory. */
  readonly pysparkMemory?: Size | string;
  /**
   * An executor that is evicted first hands its shuffle and cached blocks to the others. Set it on spot nodes.
   * @default false
   */
  readonly decommission?: boolean;
}
