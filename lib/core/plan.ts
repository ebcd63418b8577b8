// The plain value between the stages: resolve makes it, checks read it, and `spark-constructs check` makes it from YAML.
import { isTrue, parseSparkSize } from './conf-values';
import type { Connector } from './connectors';
import type { Fields, Strings } from './data';
import type { Runtime } from './versions';

/** The two kinds of Spark pod. */
export type Role = 'driver' | 'executor';

/** Both roles. */
export const ROLES: readonly Role[] = ['driver', 'executor'];

/** What is known of an image's contents. */
export interface ImageContents {
  /** True where this library builds it, so that the lists below are complete. */
  readonly built: boolean;
  readonly connectors: readonly Connector[];
  /** Undefined where nobody said. */
  readonly python?: boolean;
  /** False for Spark's `without-hadoop` archive, which has no Hive either. */
  readonly hive?: boolean;
  /** The Java release. Undefined where nobody said. */
  readonly java?: number;
  /** The user's own Maven coordinates. */
  readonly packages: readonly string[];
  /** The absolute paths of the application's files. Undefined where they cannot be listed. */
  readonly files?: readonly string[];
}

/** One job or server. What is not known is undefined, and checks say nothing of it. */
export interface Plan {
  readonly kind: 'job' | 'server' | 'history';
  /** `client` is a driver in a pod of our own: under spark-submit, and in every server. */
  readonly submitter: 'kubeflow' | 'apache' | 'client';
  readonly name: string;
  readonly namespace?: string;
  readonly runtime?: Runtime;
  readonly image?: string;
  readonly contents?: ImageContents;
  readonly language?: 'Scala' | 'Java' | 'Python' | 'R';
  readonly mainFile?: string;
  readonly mainClass?: string;
  readonly arguments: readonly string[];
  readonly schedule?: { readonly cron: string; readonly timeZone?: string; readonly concurrency?: string };
  /** The effective conf, with Hadoop's keys under `spark.hadoop.`. */
  readonly conf: Strings;
  /** Who set each key: `sparkConf`, `hadoopConf`, a prop, a manifest field, or `… (default)` for the library. */
  readonly origins: Strings;
  /** Pod templates as users may write them, so of any shape. A history server has only `driver`. */
  readonly pods: Readonly<Partial<Record<Role, Fields>>>;
  /** The access modes of the claims whose definition is at hand, by name. */
  readonly claims: Readonly<Record<string, readonly string[]>>;
  /** Whether Hadoop also reads conf files that cannot be seen. */
  readonly hiddenConf?: boolean;
  /** Whether the service account is known to carry an IRSA role. */
  readonly irsa?: boolean;
  /** The main scheme of each of its stores. Undefined for a manifest that was written elsewhere. */
  readonly schemes?: readonly string[];
}

/** The name of Spark's container in a pod template. */
export function containerName(role: Role): string {
  return `spark-kubernetes-${role}`;
}

/** What Spark's container in one pod requests. Memory is in mebibytes. */
export interface Requests {
  readonly cpu: string;
  readonly cpuLimit?: string;
  readonly memory: number;
  readonly parts: Readonly<Record<'heap' | 'overhead' | 'offHeap' | 'pyspark', number>>;
}

/** The requests that Spark computes from conf. */
export function requestsOf({ conf, language }: Pick<Plan, 'conf' | 'language'>, role: Role): Requests {
  const onJvm = language !== 'Python' && language !== 'R';
  const factor = conf[`spark.${role}.memoryOverheadFactor`] ?? conf['spark.kubernetes.memoryOverheadFactor'];
  const heap = parseSparkSize(conf[`spark.${role}.memory`]) ?? 1024;
  const leastOverhead = parseSparkSize(conf[`spark.${role}.minMemoryOverhead`]) ?? 384;
  const overhead =
    parseSparkSize(conf[`spark.${role}.memoryOverhead`]) ??
    Math.max(leastOverhead, Math.floor(heap * (Number(factor) || (onJvm ? 0.1 : 0.4))));
  const usesOffHeap = role === 'executor' && isTrue(conf['spark.memory.offHeap.enabled']);
  const offHeap = usesOffHeap ? Math.floor(parseSparkSize(conf['spark.memory.offHeap.size'], 'b') ?? 0) : 0;
  const pyspark =
    role === 'executor' && language === 'Python' ? (parseSparkSize(conf['spark.executor.pyspark.memory']) ?? 0) : 0;
  return {
    cpu: conf[`spark.kubernetes.${role}.request.cores`] ?? conf[`spark.${role}.cores`] ?? '1',
    cpuLimit: conf[`spark.kubernetes.${role}.limit.cores`],
    memory: Math.ceil(heap + overhead + offHeap + pyspark),
    parts: { heap, overhead, offHeap, pyspark },
  };
}
