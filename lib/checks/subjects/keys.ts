import { unique } from '../../model';
import { HADOOP } from '../../spark';
import { LONGEST_KEY, meantKey } from '../spelling';
import { type KeyRow, keyTable } from '../tables';
import type { WorkloadView } from './view';

/** A conf key that a person typed, beside the table of keys. */
export interface TypedKey {
  readonly workload: WorkloadView;
  /** As it is written in conf. */
  readonly at: string;
  /** Without `spark.hadoop.`. */
  readonly name: string;
  readonly value: string;
  readonly minor?: string;
  /** Whose key it is by its prefix, and where it stands. Only one that is `in place` is looked up. */
  readonly placement: 'in place' | 'spark in hadoop' | 'hadoop in spark' | 'other manager' | 'unprefixed';
  /** The key that it misspells, as that is written in conf. */
  readonly meant?: string;
  /** What the table has on it. */
  readonly rows?: readonly KeyRow[];
  /** Whether it is read by this Spark. */
  readonly isRead?: boolean;
  /** Its type in this Spark, where its value can be judged. */
  readonly type?: string;
}

/** Types that the jars do not declare, but hold values to where they read them. */
const UNDECLARED: Readonly<Record<string, string>> = {
  'fs.s3a.committer.name': 'one of:magic,directory,partitioned,file,staging',
  'fs.s3a.committer.staging.conflict-mode': 'one of:append,fail,replace',
  'mapreduce.fileoutputcommitter.algorithm.version': 'one of:1,2',
  'spark.submit.deployMode': 'exactly one of:client,cluster',
  'spark.memory.fraction': 'double:>=0 <=1',
  'spark.driver.cores': 'int:>=1',
  'spark.executor.cores': 'int:>=1',
};

/** Prefixes whose endings are the user's to choose, or another file system's. */
export const OPEN_KEYS =
  /^spark\.(executorEnv|sql\.catalog|metrics\.conf|hive|ssl|plugins\.internal|kubernetes\.(scheduler\.\w+|driverEnv|node\.selector|(driver|executor)\.(label|annotation|secrets|secretKeyRef|volumes|node\.selector|service)))\.|^fs\.(azure\.(account|sas)|s3n?|AbstractFileSystem)\.|\.factory\.scheme\.|\.impl\.disable\.cache$/;

/** Whether a key of one of our own workloads was meant to protect data or to pick an identity. */
export const guardsData = ({ workload, name }: TypedKey) =>
  workload.isOwn && /encrypt|crypto|auth|ssl|acl|credential|assumed|redact/i.test(name);

/** Old names that Spark still reads on Kubernetes too. */
const FROM_YARN =
  /^spark\.yarn\.((driver|executor)\.memoryOverhead|keytab|principal|access\.\w+|kerberos\.relogin\.period|max\.executor\.failures|executor\.failuresValidityInterval|isPython)$/;

function placementOf(name: string, inHadoop: boolean): TypedKey['placement'] {
  if (inHadoop) return name.startsWith('spark.') ? 'spark in hadoop' : 'in place';
  if (/^(spark\.fs|fs|dfs|mapreduce|parquet|alluxio)\./.test(name)) return 'hadoop in spark';
  if (/^spark\.(yarn|mesos)\./.test(name) && !FROM_YARN.test(name)) return 'other manager';
  return name.startsWith('spark.') ? 'in place' : 'unprefixed';
}

/** The options that a key of one bucket may stand for. A bucket's name may hold dots, so each split is tried. */
export function bucketOptions(name: string): string[] {
  const parts = name.startsWith('fs.s3a.bucket.') && name.length <= LONGEST_KEY ? name.split('.').slice(4) : [];
  return parts.map((_, index) => `fs.s3a.${parts.slice(index).join('.')}`);
}

/** Where the Spark version is not known, only a key's kind is taken as given, and only if no version differs in it. */
function onEveryMinor(rows: readonly KeyRow[]): KeyRow | undefined {
  const [kind, other] = unique(rows.map(({ type }) => type.replace(/:.*/, '')));
  return other === undefined ? { type: kind?.includes('one of') ? '' : (kind ?? ''), minors: [] } : undefined;
}

function meantFor(at: string, name: string, minor: string | undefined): string | undefined {
  const [option] = bucketOptions(name);
  const meant = meantKey(option ?? name, minor);
  const scoped = option ? meant?.replace('fs.s3a.', () => `fs.s3a.bucket.${name.split('.')[3]}.`) : meant;
  return scoped && (at === name ? scoped : HADOOP + scoped);
}

/** Looks a key of a workload up among those of its Spark minor version. */
export function readKey(at: string, workload: WorkloadView): TypedKey {
  const { conf, runtime } = workload;
  const name = at.startsWith(HADOOP) ? at.slice(HADOOP.length) : at;
  const minor = runtime?.minor;
  const value = conf[at]?.trim() ?? '';
  const placement = placementOf(name, name !== at);
  const key = { workload, at, name, value, minor, placement };
  if (placement === 'unprefixed')
    return { ...key, meant: keyTable().has(`spark.${name}`) ? `spark.${name}` : meantKey(name, minor) };
  if (placement !== 'in place') return key;

  const known = [name, ...bucketOptions(name)].find((candidate) => keyTable().has(candidate)) ?? '';
  const rows = keyTable().get(known);
  const row = minor ? rows?.find(({ minors }) => minors.includes(minor)) : rows && onEveryMinor(rows);
  // Both Spark and Hadoop fill in ${…} before they parse.
  const type = row && !value.includes('${') ? (UNDECLARED[known] ?? row.type) : undefined;
  const meant = rows || OPEN_KEYS.test(name) ? undefined : meantFor(at, name, minor);
  return { ...key, rows, isRead: row !== undefined, type, meant };
}
