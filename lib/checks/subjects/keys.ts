import type { Plan } from '../../model';
import { HADOOP } from '../../spark';
import { type KeyRow, keyTable } from '../tables';

/** A conf key that a person typed, beside the table of keys. */
export interface TypedKey {
  /** As it stands in conf. */
  readonly at: string;
  /** Without `spark.hadoop.`. */
  readonly name: string;
  readonly value: string;
  readonly line?: string;
  /** Whose key it is by its prefix, and where it stands. Only one that is `in place` is looked up. */
  readonly placement: 'in place' | 'spark in hadoop' | 'hadoop in spark' | 'other manager' | 'unprefixed';
  /** What the table has on it. */
  readonly rows?: readonly KeyRow[];
  /** Whether it is read on this line. */
  readonly isRead?: boolean;
  /** Its type on this line, where its value can be judged. */
  readonly type?: string;
}

/** Types that the jars do not declare. */
const CHOICES: Readonly<Record<string, string>> = {
  'fs.s3a.committer.name': 'one of:magic,directory,partitioned,file,staging',
  'fs.s3a.committer.staging.conflict-mode': 'one of:append,fail,replace',
  'mapreduce.fileoutputcommitter.algorithm.version': 'one of:1,2',
};

/** Prefixes whose endings are the user's to choose, or another file system's. */
export const OPEN_KEYS =
  /^spark\.(executorEnv|sql\.catalog|metrics\.conf|hive|ssl|plugins\.internal|kubernetes\.(scheduler\.\w+|driverEnv|node\.selector|(driver|executor)\.(label|annotation|secrets|secretKeyRef|volumes|node\.selector|service)))\.|^fs\.(azure\.(account|sas)|s3n?|AbstractFileSystem)\.|\.factory\.scheme\.|\.impl\.disable\.cache$/;

function placementOf(name: string, inHadoop: boolean): TypedKey['placement'] {
  if (inHadoop) return name.startsWith('spark.') ? 'spark in hadoop' : 'in place';
  if (/^(spark\.fs|fs|dfs|mapreduce|parquet|alluxio)\./.test(name)) return 'hadoop in spark';
  if (/^spark\.(yarn|mesos)\./.test(name)) return 'other manager';
  return name.startsWith('spark.') ? 'in place' : 'unprefixed';
}

/** The options that a key of one bucket may stand for. A bucket's name may hold dots, so each split is tried. */
export function bucketOptions(name: string): string[] {
  const parts = name.startsWith('fs.s3a.bucket.') ? name.split('.').slice(4) : [];
  return parts.map((_, index) => `fs.s3a.${parts.slice(index).join('.')}`);
}

/** Looks a key of a plan up among those of its Spark line. */
export function readKey(at: string, { conf, runtime }: Plan): TypedKey {
  const name = at.startsWith(HADOOP) ? at.slice(HADOOP.length) : at;
  const line = runtime?.line;
  const key = { at, name, value: conf[at]?.trim() ?? '', line, placement: placementOf(name, name !== at) };
  if (key.placement !== 'in place') return key;

  const known = [name, ...bucketOptions(name)].find((candidate) => keyTable().has(candidate)) ?? '';
  const rows = keyTable().get(known);
  const row = rows?.find(({ lines }) => (line ? lines.includes(line) : rows.length === 1));
  // Both Spark and Hadoop fill in ${…} before they parse.
  const type = row && !key.value.includes('${') ? (CHOICES[known] ?? row.type) : undefined;
  return { rows, isRead: row !== undefined, type, ...key };
}
