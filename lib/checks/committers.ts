// Writes that are slow, lost or doubled.
import {
  BINDING_COMMITTER,
  BINDING_PROTOCOL,
  CLOUD,
  COMMITTER_KEY,
  OURS,
  PARQUET_KEY,
  PROTOCOL_KEY,
} from '../core/classes';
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
  "Under Spark's PathOutputCommitProtocol, it fails on S3, and in some Spark releases it keeps the old rows on other stores.",
  'Leave the protocol to the library, with an image that SparkImage builds. Or use the partitioned committer with conflict mode replace, and save mode Append.',
);
const fileCommitterOnS3 = rule(
  'file-committer-on-s3',
  'warning',
  'The file committer renames, and S3 does that by copying each file twice. A failure in the middle leaves part of the output.',
  'Leave committer out, which gives the magic committer. An image of Spark 3 that was made elsewhere also needs an application image on top. In a manifest, set fs.s3a.committer.name and the two binding keys.',
);
const fileVersion2 = rule(
  'file-committer-v2',
  'warning',
  'Each task makes its files visible by itself, so a job that fails leaves partial output.',
  'Use version 1, or a committer made for the store.',
);

const OVERWRITE = 'spark.sql.sources.partitionOverwriteMode';
const MAGIC = `${HADOOP}fs.s3a.committer.magic.enabled`;
const VERSION = `${HADOOP}mapreduce.fileoutputcommitter.algorithm.version`;
const BINDING = `${PROTOCOL_KEY}=${BINDING_PROTOCOL} and ${PARQUET_KEY}=${BINDING_COMMITTER}`;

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
  const usesS3 =
    plan.schemes?.includes('s3a') ?? locations.some(({ uri, opened }) => /^s3a?$/.test(uri.scheme) && !opened);

  const hasJar =
    contents &&
    (contents.connectors.some((name) => ['s3', 'gcs', 'azure'].includes(name)) ||
      packagesOf(plan).some((jar) => jar.includes('spark-hadoop-cloud')) ||
      /spark-hadoop-cloud/.test(conf['spark.jars'] ?? ''));
  // Newer Spark fills in whichever of these keys are missing, if it finds the jar.
  const automatic = runtime?.bindsMagicItself === true && !isFalse(conf[MAGIC]) && hasJar !== false;
  const namedProtocol = conf[PROTOCOL_KEY];
  const bindsAllFormats = conf[COMMITTER_KEY] === BINDING_COMMITTER;
  const protocol =
    bindsAllFormats || (namedProtocol ? !/\.(SQL)?HadoopMapReduceCommitProtocol$/.test(namedProtocol) : automatic);
  const parquet =
    namedProtocol === OURS.protocol ||
    (conf[PARQUET_KEY] ? !conf[PARQUET_KEY].endsWith('.ParquetOutputCommitter') : automatic);
  const cloudKey = [PROTOCOL_KEY, PARQUET_KEY].find((key) => conf[key]?.startsWith(CLOUD));

  const [first] = names;
  if ((first ?? cloudKey) && !(protocol && parquet)) {
    const lacking = `${[...(protocol ? [] : [PROTOCOL_KEY]), ...(parquet ? [] : [PARQUET_KEY])].join(' and ')} must name the binding`;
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
  const certainlyBound = namedProtocol
    ? namedProtocol.startsWith(CLOUD)
    : automatic && (names.length > 0 || (hasJar && usesS3));
  const overwritesRight = runtime?.bindingOverwrite === 'right' && names.length === 0 && !(automatic && usesS3);
  if (dynamic && certainlyBound && !overwritesRight) problems.push(dynamicOverwrite(OVERWRITE, conf[OVERWRITE]));

  const name = conf[`${HADOOP}fs.s3a.committer.name`];
  const mustRename = dynamic && namedProtocol !== OURS.protocol;
  if (usesS3 && !mustRename && names.length === 0 && (name === 'file' || !(automatic || plan.hiddenConf))) {
    problems.push(fileCommitterOnS3(`${HADOOP}fs.s3a.committer.name`, name));
  }
  if (conf[VERSION]?.trim() === '2' && names.length === 0) problems.push(fileVersion2(VERSION, '2'));
  return problems;
}
