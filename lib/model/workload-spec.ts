// A workload as the checks read it, whether it comes from props or from YAML.
import type { PodTemplate } from './cluster/objects';
import type { Strings } from './data';
import type { Connector, Needs, Runtime } from './runtime';
import type { SubmitterTraits } from './submitter';

/** The two kinds of Spark pod. */
export type Role = 'driver' | 'executor';

/** Both roles. */
export const ROLES: readonly Role[] = ['driver', 'executor'];

/** What is known of an image's contents. */
export interface ImageContents extends Omit<Needs, 'python'> {
  /** True where this library builds it, so that its lists are complete. */
  readonly built: boolean;
  /** Undefined where nobody said. */
  readonly python?: boolean;
  /** False for Spark's `without-hadoop` archive, which has no Hive either. */
  readonly hive?: boolean;
  /** The Java release. Undefined where nobody said. */
  readonly java?: number;
  /** The absolute paths of the application's files. Undefined where they cannot be listed. */
  readonly files?: readonly string[];
}

/** Who set a conf key. */
export interface Origin {
  /** In words, for messages. */
  readonly label: string;
  /** A person typed the key, or a prop stands for it, or it is the library's own choice. */
  readonly kind: 'typed' | 'prop' | 'default';
}

/** An entry of a workload's `catalogs`. */
export interface CatalogEntry {
  /** As the user made it, for messages: `Catalog.icebergRest('lake')`. */
  readonly label: string;
  readonly name: string;
  readonly className: string;
  /** Its format first. */
  readonly connectors: readonly Connector[];
  /** Its folder for new tables, where it has one that the workload's stores must serve. */
  readonly warehouse?: string;
  /** It reaches its tables' files without the workload's stores. */
  readonly hasOwnClient?: boolean;
  /** A client that it needs, and that no connector brings: `hive`, or the name in a JDBC URL. */
  readonly client?: string;
}

/** One job or server. What is not known is undefined, and checks say nothing of it. */
export interface WorkloadSpec {
  readonly kind: 'job' | 'server' | 'history';
  readonly submitter: SubmitterTraits;
  /** Kubeflow's `mode: client`, in which the driver runs in the operator's own pod. */
  readonly inClientMode?: boolean;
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
  /** Its job is kept as a template, and not applied. */
  readonly onDemand?: boolean;
  /** The effective conf, with Hadoop's keys under `spark.hadoop.`. */
  readonly conf: Strings;
  readonly origins: Readonly<Record<string, Origin>>;
  /** A history server has only `driver`. */
  readonly pods: Readonly<Partial<Record<Role, PodTemplate>>>;
  /** The pod templates as a manifest or a patch has them, before they were narrowed. */
  readonly templates?: Readonly<Partial<Record<Role, unknown>>>;
  /** The access modes of the PVCs whose definition is at hand, by name. */
  readonly claims: Readonly<Record<string, readonly string[]>>;
  /** Whether Hadoop also reads conf files that cannot be seen. */
  readonly hiddenConf?: boolean;
  /** Whether the service account is known to carry an IRSA role. */
  readonly irsa?: boolean;
  /** Whether the platform gives the pods a uid and an fsGroup. */
  readonly platformSetsUser?: boolean;
  /** The main scheme of each of its stores. Undefined for a manifest. */
  readonly schemes?: readonly string[];
  /** The one that its props ask for. */
  readonly accelerator?: 'comet';
  /** Those that its props list. Raw conf may have more. */
  readonly catalogs?: readonly CatalogEntry[];
}

/** The name of Spark's container in a pod template. */
export function containerName(role: Role): string {
  return `spark-kubernetes-${role}`;
}

/** The init containers that the library adds, by name. */
export const INIT_STEPS = [
  'await-other-drivers',
  'copy-work-dir',
  'create-log-directory',
  'render-conf',
  'trust-private-ca',
  'reserve',
] as const;

/** Where a pod has the small files that the library gives it. */
export const POD_FILES = '/etc/spark-constructs';

/** The one of those that lists its GPUs for Spark. */
export const GPU_SCRIPT = 'gpus.sh';

/** Where a pod has the certificates of its private CAs. */
export const PRIVATE_CA = '/etc/private-ca';

/** The working directory of the official images, and of ours. */
export const WORK_DIR = '/opt/spark/work-dir';
