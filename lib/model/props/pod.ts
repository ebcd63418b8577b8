import type { Affinity, Toleration, Volume } from 'kubernetes-types/core/v1';
import type { ConfigMapKey, EnvValue, Reference, SecretKey, SecretOrConfigMap } from '../references';
import * as is from '../schema';
import type { Kubernetes } from './kubernetes';

/** What is at a path: a Secret's or ConfigMap's keys as files, one key as the file itself, a PVC, or any volume. */
export type Mount =
  | SecretOrConfigMap
  | SecretKey
  | ConfigMapKey
  | { readonly claim: Reference; readonly readOnly?: boolean; readonly subPath?: string }
  | { readonly volume: Kubernetes<Omit<Volume, 'name'>>; readonly readOnly?: boolean };

const source = { secret: { secret: is.required(is.reference) }, configMap: { configMap: is.required(is.reference) } };
const SOURCE = "{ secret: 'my-name' }";
const mount = is.kindOf<Mount>(
  {
    secret: { ...source.secret, key: is.dataKey },
    configMap: { ...source.configMap, key: is.dataKey },
    claim: { claim: is.required(is.reference), readOnly: is.flag, subPath: is.text },
    volume: { volume: is.required(is.json()), readOnly: is.flag },
  },
  SOURCE,
);
const podField = is.textThat(
  "a field that Kubernetes' downward API has",
  "'spec.nodeName'",
  /^(metadata\.(name|namespace|uid|(labels|annotations)\['[^']+'\])|spec\.(nodeName|serviceAccountName)|status\.(host|pod)IPs?)$/,
);
const envValue = is.either<EnvValue>(
  is.hidden(is.scalar),
  is.secretOrConfigMapKey,
  is.kindOf<EnvValue>({ field: { field: is.required(podField) } }, SOURCE),
);
// An option may hold a secret. A space is fine in a value, unless another option follows it.
const javaOption = is.hidden(
  is.textThat(
    'one option of the JVM',
    "['-XX:+UseG1GC', '--add-opens=java.base/java.nio=ALL-UNNAMED']",
    /^(?!.*\s-[-XD])-[^\s=\0]+(=[^\0\n]*)?$/,
  ),
);

const pod = {
  /** Environment variables: text, which arrives as typed, a key in a Secret or ConfigMap, or a field of the pod. */
  env: is.map(envValue, is.textThat("a variable's name", "'MY_SETTING'", /^[-.a-zA-Z_][-.\w]*$/)),
  /** Secrets and ConfigMaps whose every key becomes a variable. */
  envFrom: is.list(is.kindOf<SecretOrConfigMap>(source, SOURCE)),
  /** Volumes, by the path that they are mounted at. */
  mounts: is.map(mount, is.mountPath),
  /** Labels of the pods. Those given on the workload also go on its objects. */
  labels: is.labels,
  /** Annotations of the pods. */
  annotations: is.annotations,
  /** Labels that a node must have. */
  nodeSelector: is.labels,
  /** Taints that the pods tolerate. */
  tolerations: is.list(is.json()) as is.Prop<readonly Kubernetes<Toleration>[]>,
  /** Node and pod affinity. */
  affinity: is.json() as is.Prop<Kubernetes<Affinity>>,
  /** The pods' priority class. */
  priorityClassName: is.objectName,
  /** Another scheduler, such as Volcano or YuniKorn. */
  schedulerName: is.objectName,
  /** Secrets for pulling the image. */
  imagePullSecrets: is.list(is.reference),
  /** Options of Spark's JVM, one in each item. Those under `driver` or `executor` follow those of the workload. */
  javaOptions: is.list(javaOption),
  /**
   * How long a pod that is told to stop may take.
   * @default 30 seconds
   */
  terminationGracePeriod: is.duration,
  /**
   * Any other pod field, merged over ours and over shared ones. `null` removes a field. Lists of named things merge by name, and a
   * container with no image is Spark's own.
   */
  podTemplate: is.json<{ readonly metadata?: object; readonly spec?: object }>({ keepsNull: true }),
};

/** Settings of pods. Given on a workload they reach all its pods, and `driver` and `executor` can override them. */
export interface PodOptions extends is.Props<typeof pod> {}
export const PodOptions = is.object<PodOptions>(pod);

/** The size and class of scratch or of a new PVC. */
export const disk = {
  /** The size for each pod. */
  size: is.required(is.size),
  /**
   * Gives each pod a PVC of this class, which goes when the pod does.
   * @default the node's own disk, with `size` as request and limit
   */
  storageClassName: is.objectName,
};

/** Disk for shuffle files, spills and upload buffers. */
export interface Scratch extends is.Props<typeof disk> {}

const onNode = {
  /** The folder. It must exist, and the pods' uid must be able to write to it. */
  hostPath: is.required(is.mountPath),
};

/** Scratch in a folder of the node, such as one on a local NVMe disk. The `baseline` standard refuses such pods. */
export interface NodeScratch extends is.Props<typeof onNode> {
  /** Kubernetes cannot bound a folder of the node. */
  readonly size?: never;
  /** It is on no PVC. */
  readonly storageClassName?: never;
}

const requests = {
  /**
   * The heap. The pod also requests the overhead.
   * @default 1 GiB
   */
  memory: is.size,
  /**
   * Memory outside the heap.
   * @default 10% of the heap, or 40% for Python, and at least 384 MiB
   */
  memoryOverhead: is.size,
  /**
   * The CPU that the pod requests, as 0.5 or '500m'.
   * @default its cores
   */
  cpuRequest: is.cpu,
  /**
   * The pod's CPU limit.
   * @default none
   */
  cpuLimit: is.cpu,
};

/** CPU and memory of one JVM. */
export interface Resources extends is.Props<typeof requests> {}
export const Resources = is.object<Resources>(requests);

const driver = {
  /**
   * The cores that Spark counts on. An executor runs one task on each.
   * @default 1
   */
  cores: is.whole(1),
  /**
   * Scratch of a size, or in a folder of the node.
   * @default the node's disk, without a bound
   */
  scratch: is.kindOf<Scratch | NodeScratch>({ size: disk, hostPath: onNode }, "{ size: '100Gi' }"),
  /**
   * The GPUs of each pod, as `nvidia.com/gpu`. An executor's tasks share them evenly.
   * @default none
   */
  gpus: is.whole(0, 1024),
};

/** The driver's size and pod. */
export interface DriverOptions extends Resources, PodOptions, is.Props<typeof driver> {}
export const DriverOptions = is.object<DriverOptions>({ ...Resources.declared, ...PodOptions.declared, ...driver });

const bounds = {
  /**
   * The fewest executors.
   * @default 0
   */
  min: is.whole(0),
  /** The most executors. */
  max: is.required(is.whole(1)),
  /**
   * How long an idle executor stays, even with shuffle files that a later stage could use.
   * @default Spark's: a minute, or as long as its shuffle files are in use
   */
  idleTimeout: is.duration,
};

/** Bounds within which the number of executors follows the load. */
export interface DynamicAllocation extends is.Props<typeof bounds> {}
export const DynamicAllocation = is.object<DynamicAllocation>(bounds);

const executor = {
  /**
   * How many there are, or under dynamic allocation how many to start with.
   * @default 2, or the minimum of `dynamicAllocation`
   */
  instances: is.whole(0),
  /** Lets their number follow the load. */
  dynamicAllocation: DynamicAllocation,
  /** Off-heap memory for Spark's own use. */
  offHeapMemory: is.size,
  /** A bound on the Python workers' memory. */
  pysparkMemory: is.size,
  /**
   * An executor that is evicted first hands its shuffle and cached blocks to the others. Set it on spot nodes. Shuffle
   * blocks can also go to `fallbackStorage`, which by default is a folder in `warehouse` or `checkpointLocation`.
   * @default false
   */
  decommission: is.either<boolean | { readonly fallbackStorage: string | false }>(
    is.flag,
    is.inline({ fallbackStorage: is.required(is.either<string | false>(is.folder, is.oneOf(false))) }),
  ),
};

/** The executors' number, size and pods. */
export interface ExecutorOptions extends DriverOptions, is.Props<typeof executor> {}
export const ExecutorOptions = is.object<ExecutorOptions>({ ...DriverOptions.declared, ...executor });
