// Keys that nothing reads, and values that their reader refuses.
import { parseSparkSize } from '../core/conf-values';
import { HADOOP } from '../core/contribution';
import { unique } from '../core/data';
import { nearest, type Problem, rule } from '../core/findings';
import type { Plan } from '../core/plan';
import { keysOf } from './reading';
import { meantKey } from './spelling';
import { keyTable } from './tables';

const misspelt = rule('misspelt-key', 'error', 'Nothing reads this key, so it has no effect.', 'Write {meant}.');
const misplaced = rule('misplaced-key', 'error', 'It is {what}, and nothing reads it here.', 'Put {meant} in {place}.');
const otherRelease = rule(
  'key-not-in-release',
  'warning',
  'Spark {line} and its Hadoop do not read it. These lines do: {lines}.',
  'Remove it, or use a Spark line that has it.',
);
const removed = rule(
  'removed-key',
  'error',
  'Spark {line} has removed it, and refuses any value but {value}.',
  'Remove it.',
);
const otherManager = rule(
  'not-on-kubernetes',
  'warning',
  'Only YARN or Mesos reads it.',
  'Remove it. Pods are sized and placed by the driver and executor props.',
);
const foreignKey = rule(
  'dropped-key',
  'warning',
  'spark-submit drops every key that does not start with "spark.".',
  'Give it that prefix, or put it in hadoopConf or env.',
);
const wrongType = rule(
  'wrong-value',
  'error',
  'Its reader takes {expected}, and refuses this.',
  'Write it like {example}.',
);
const ignoredValue = rule(
  'ignored-value',
  'warning',
  'Hadoop takes anything but true and false as not set.',
  'Write true or false.',
);

const TYPES: Readonly<Record<string, { test: (value: string) => boolean; expected: string; example: string }>> = {
  boolean: { test: (value) => /^(true|false)$/i.test(value), expected: 'true or false', example: 'true' },
  int: { test: (value) => /^[-+]?\d+$/.test(value), expected: 'a whole number with no unit', example: '200' },
  double: {
    test: (value) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[df]?$|^-?Infinity$/i.test(value),
    expected: 'a number',
    example: '0.5',
  },
  size: {
    test: (value) => parseSparkSize(value.replace(/^-/, '')) !== undefined,
    expected: 'a whole number with k, m, g or t',
    example: '4g or 1536m',
  },
  time: {
    test: (value) => /^-?\d+(us|ms|s|m|min|h|d)?$/i.test(value),
    expected: 'a whole number with ms, s, m, h or d',
    example: '120s',
  },
};

/** Types that the jars do not declare. */
const CHOICES: Readonly<Record<string, string>> = {
  'fs.s3a.committer.name': 'one of:magic,directory,partitioned,file,staging',
  'fs.s3a.committer.staging.conflict-mode': 'one of:append,fail,replace',
  'mapreduce.fileoutputcommitter.algorithm.version': 'one of:1,2',
};

const HADOOP_KEY = /^(fs|dfs|mapreduce|parquet|alluxio)\./;

/** Spark reads the first from its own conf alone. It also copies other SQL keys to Hadoop's, where some are read. */
const SQL_ONLY =
  /^spark\.sql\.(sources\.(commitProtocolClass|partitionOverwriteMode)|parquet\.output\.committer\.class|shuffle\.|adaptive\.|catalog|extensions|warehouse)/;

function valueProblems(at: string, value: string, type: string, line: string | undefined): Problem[] {
  // Both Spark and Hadoop fill in ${…} before they parse.
  if (value.includes('${')) return [];
  if (type === 'flag') return /^(true|false|)$/i.test(value) ? [] : [ignoredValue(at, value)];
  const [kind, detail = ''] = type.split(/:(.*)/);
  if (kind === 'removed') return value === detail ? [] : [removed(at, value, { line: line ?? '', value: detail })];
  if (kind === 'one of') {
    const words = unique(detail.split(','));
    if (value.split(',').every((part) => words.some((word) => word.toLowerCase() === part.toLowerCase()))) return [];
    return [wrongType(at, value, { expected: `one of ${words.join(', ')}`, example: nearest(value, words, 20) ?? '' })];
  }
  const { test, ...advice } = TYPES[type] ?? {};
  return !test || test(value) ? [] : [wrongType(at, value, advice)];
}

/** Prefixes whose endings are the user's to choose, or another file system's. */
const OPEN =
  /^spark\.(executorEnv|sql\.catalog|metrics\.conf|hive|ssl|plugins\.internal|kubernetes\.(scheduler\.\w+|driverEnv|node\.selector|(driver|executor)\.(label|annotation|secrets|secretKeyRef|volumes|node\.selector|service)))\.|^fs\.(azure\.(account|sas)|s3n?|AbstractFileSystem)\.|\.factory\.scheme\.|\.impl\.disable\.cache$/;

function keyProblems(at: string, value: string, line: string | undefined): Problem[] {
  const inHadoop = at.startsWith(HADOOP);
  const key = inHadoop ? at.slice(HADOOP.length) : at;
  const keys = keyTable();

  if (inHadoop && key.startsWith(HADOOP)) {
    return [misplaced(at, undefined, { what: 'prefixed twice', meant: key.slice(HADOOP.length), place: 'hadoopConf' })];
  }
  if (inHadoop && key.startsWith('spark.')) {
    const unread = keys.has(key) && (!key.startsWith('spark.sql.') || SQL_ONLY.test(key));
    return unread ? [misplaced(at, undefined, { what: 'a Spark key', meant: key, place: 'sparkConf' })] : [];
  }
  const bare = key.replace(/^spark\.(?=fs\.)/, '');
  if (!inHadoop && HADOOP_KEY.test(bare))
    return [misplaced(at, undefined, { what: 'a Hadoop key', meant: bare, place: 'hadoopConf' })];
  if (/^spark\.(yarn|mesos)\./.test(key)) return [otherManager(at, undefined)];

  const isRead = (name: string) => keys.get(name)?.some(({ lines }) => !line || lines.includes(line)) ?? false;
  if (!inHadoop && !key.startsWith('spark.')) {
    const meant = keys.has(`spark.${key}`) ? `spark.${key}` : meantKey(key, isRead);
    return meant ? [misspelt(at, undefined, { meant })] : [foreignKey(at, undefined)];
  }

  // A bucket's name may hold dots, so each split is tried.
  const parts = key.startsWith('fs.s3a.bucket.') && !keys.has(key) ? key.split('.').slice(3) : [];
  const options = parts.slice(1).map((_, index) => `fs.s3a.${parts.slice(index + 1).join('.')}`);
  const known = [key, ...options].find((name) => keys.has(name));
  const rows = known && keys.get(known);
  if (rows) {
    const row =
      rows.find(({ lines }) => line && lines.includes(line)) ?? (rows.length === 1 && !line ? rows[0] : undefined);
    if (row)
      return row.type.startsWith('removed') && !line
        ? []
        : valueProblems(at, value.trim(), CHOICES[known] ?? row.type, line);
    const lines = rows
      .filter(({ type }) => !type.startsWith('removed'))
      .flatMap((other) => other.lines)
      .sort();
    return line && !OPEN.test(key) ? [otherRelease(at, undefined, { line, lines: lines.join(', ') })] : [];
  }
  if (OPEN.test(key)) return [];
  const meant = meantKey(options[0] ?? key, isRead);
  const scoped = options[0] ? meant?.replace('fs.s3a.', () => `fs.s3a.bucket.${parts[0]}.`) : meant;
  return scoped ? [misspelt(at, undefined, { meant: inHadoop ? HADOOP + scoped : scoped })] : [];
}

const verdicts = new Map<string, Problem[]>();

/** Checks each key that a person typed against the keys of the workload's Spark line. */
export function checkKeys(plan: Plan): Problem[] {
  const line = plan.runtime?.line;
  const problems: Problem[] = [];
  if (verdicts.size > 10_000) verdicts.clear();
  for (const key of keysOf(plan).typed) {
    const value = plan.conf[key] ?? '';
    // A repository's jobs share most of their conf.
    const id = `${line} ${key} ${value}`;
    if (!verdicts.has(id)) verdicts.set(id, keyProblems(key, value, line));
    problems.push(...(verdicts.get(id) ?? []));
  }
  return problems;
}
