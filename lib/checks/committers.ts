// Writes that are slow, lost or doubled.
import { isFalse } from '../core/conf-values';
import { HADOOP } from '../core/contribution';
import { type Problem, rule } from '../core/findings';
import type { Location } from '../core/locations';
import { type Plan, ROLES } from '../core/plan';
import { parseUri } from '../core/uri';
import { isShared, mountAt, packagesOf, s3aEntries } from './reading';

const partial = rule(
  'partial-committer',
  'error',
  'The committer is only half set up: {lacking}. Spark then falls back to renames without a word, or fails at the first write.',
  'Use the committer prop, which sets every key. In a manifest, {instead}.',
);
const bindingNotInImage = rule(
  'binding-not-in-image',
  'error',
  'The class is in spark-hadoop-cloud, which is in no Spark archive, and the image has no connector that brings it.',
  "Give the workload a store, or list the store's connector in the image's props.",
);
const stagingNotShared = rule(
  'staging-not-shared',
  'error',
  'Tasks leave their pending uploads in {path}, which the pods do not share. The job reports success and writes no data.',
  'Use Committer.{name}({ staging }) or the magic committer. In a manifest, put fs.s3a.committer.staging.tmp.path on a ReadWriteMany claim that every pod mounts.',
);
const stagingOnOtherFileSystem = rule(
  'staging-file-system',
  'error',
  'The staging committers look for their path on the default file system, and that path is on a volume.',
  'Leave fs.defaultFS out, and write full URIs.',
);
const dynamicOverwrite = rule(
  'dynamic-overwrite',
  'error',
  "Under the committers' binding, it fails on S3, and in some Spark releases it keeps the old rows on other stores.",
  "Set overwritePartitions: true, or use Committer.partitioned({ staging, conflictMode: 'replace' }) with save mode Append.",
);
const fileCommitterOnS3 = rule(
  'file-committer-on-s3',
  'warning',
  'The file committer renames, and S3 does that by copying each file twice. A failure in the middle leaves part of the output.',
  'Leave committer out, which gives the magic committer. In a manifest, set fs.s3a.committer.name and the two binding keys.',
);
const fileVersion2 = rule(
  'file-committer-v2',
  'warning',
  'Each task makes its files visible by itself, so a job that fails leaves partial output.',
  'Use version 1, or a committer made for the store.',
);

const PROTOCOL = 'spark.sql.sources.commitProtocolClass';
const PARQUET = 'spark.sql.parquet.output.committer.class';
const CLOUD = 'org.apache.spark.internal.io.cloud.';
const OVERWRITE = 'spark.sql.sources.partitionOverwriteMode';
const MAGIC = `${HADOOP}fs.s3a.committer.magic.enabled`;
const VERSION = `${HADOOP}mapreduce.fileoutputcommitter.algorithm.version`;
const BINDING = `${PROTOCOL}=${CLOUD}PathOutputCommitProtocol and ${PARQUET}=${CLOUD}BindingParquetOutputCommitter`;

function stagingProblems(plan: Plan, at: string, name: string): Problem[] {
  const { conf } = plan;
  const given =
    conf[at.replace(/name$/, 'staging.tmp.path')] ??
    conf[`${HADOOP}fs.s3a.committer.staging.tmp.path`] ??
    'tmp/staging';
  const uri = parseUri(given);
  const defaultFs = conf[`${HADOOP}fs.defaultFS`];
  if (defaultFs && !defaultFs.startsWith('file:')) {
    return uri?.scheme === 'file' ? [stagingOnOtherFileSystem(`${HADOOP}fs.defaultFS`, defaultFs)] : [];
  }
  if (uri ? uri.scheme !== 'file' : plan.hiddenConf) return [];
  const path = uri?.path ?? (given.startsWith('/') ? given : `/opt/spark/work-dir/${given}`);
  const [driver, executor] = ROLES.map((role) => mountAt(plan, role, path));
  const shared = isShared(driver) && isShared(executor) && driver?.claim === executor?.claim;
  return shared ? [] : [stagingNotShared(at, name, { path, name })];
}

/** Checks the committer that the effective conf selects. */
export function checkCommitters(plan: Plan, locations: readonly Location[]): Problem[] {
  if (plan.kind === 'history') return [];
  const { conf, contents, runtime } = plan;
  const problems: Problem[] = [];
  const names = s3aEntries(plan, 'committer.name').filter(([, name]) => /^(magic|directory|partitioned)$/.test(name));
  const usesS3 = plan.schemes?.includes('s3a') ?? locations.some(({ uri, opened }) => uri.scheme === 's3a' && !opened);

  const hasJar =
    contents &&
    (contents.connectors.some((name) => ['s3', 'gcs', 'azure'].includes(name)) ||
      packagesOf(plan).some((jar) => jar.includes('spark-hadoop-cloud')) ||
      /spark-hadoop-cloud/.test(conf['spark.jars'] ?? ''));
  // Newer Spark fills in whichever of these keys are missing, if it finds the jar.
  const automatic = runtime?.bindsMagicItself === true && !isFalse(conf[MAGIC]) && hasJar !== false;
  const protocol = conf[PROTOCOL] ? !/\.(SQL)?HadoopMapReduceCommitProtocol$/.test(conf[PROTOCOL]) : automatic;
  const parquet = conf[PARQUET] ? !conf[PARQUET].endsWith('.ParquetOutputCommitter') : automatic;
  const cloudKey = [PROTOCOL, PARQUET].find((key) => conf[key]?.startsWith(CLOUD));

  const [first] = names;
  if ((first ?? cloudKey) && !(protocol && parquet)) {
    const lacking = `${[...(protocol ? [] : [PROTOCOL]), ...(parquet ? [] : [PARQUET])].join(' and ')} must name the binding`;
    problems.push(
      partial(first?.[0] ?? cloudKey ?? '', first?.[1], { lacking, instead: `put ${BINDING} in sparkConf` }),
    );
  }
  if (cloudKey && hasJar === false && !plan.schemes?.length) problems.push(bindingNotInImage(cloudKey, conf[cloudKey]));

  for (const [at, name] of names) {
    if (name !== 'magic') problems.push(...stagingProblems(plan, at, name));
    else if (isFalse(conf[at.replace(/name$/, 'magic.enabled')] ?? conf[MAGIC])) {
      problems.push(partial(at, name, { lacking: 'magic paths are switched off', instead: `remove ${MAGIC}` }));
    }
  }

  const dynamic = conf[OVERWRITE]?.trim().toLowerCase() === 'dynamic';
  const certainlyBound = conf[PROTOCOL]
    ? conf[PROTOCOL].startsWith(CLOUD)
    : automatic && (names.length > 0 || (hasJar && usesS3));
  if (dynamic && certainlyBound) problems.push(dynamicOverwrite(OVERWRITE, conf[OVERWRITE]));

  const name = conf[`${HADOOP}fs.s3a.committer.name`];
  if (usesS3 && !dynamic && names.length === 0 && (name === 'file' || !(automatic || plan.hiddenConf))) {
    problems.push(fileCommitterOnS3(`${HADOOP}fs.s3a.committer.name`, name));
  }
  if (conf[VERSION]?.trim() === '2' && names.length === 0) problems.push(fileVersion2(VERSION, '2'));
  return problems;
}
