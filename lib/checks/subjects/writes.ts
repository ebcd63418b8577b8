import type { Strings } from '../../model';
import {
  BINDING_COMMITTER,
  CLOUD,
  COMMITTER_KEY,
  EXTENSIONS_KEY,
  HADOOP,
  isFalse,
  MAGIC_KEY,
  OURS,
  OVERWRITE_KEY,
  PARQUET_KEY,
  PROTOCOL_KEY,
} from '../../spark';
import type { WorkloadView } from './view';

const STAGING_KEY = `${HADOOP}fs.s3a.committer.staging.tmp.path`;

function unboundKeys(conf: Strings, automatic: boolean): string[] {
  const binds = (key: string, stock: RegExp) => (conf[key] ? !stock.test(conf[key]) : automatic);
  const bindsAllFormats = conf[COMMITTER_KEY] === BINDING_COMMITTER;
  const protocol = bindsAllFormats || binds(PROTOCOL_KEY, /\.(SQL)?HadoopMapReduceCommitProtocol$/);
  const parquet = conf[PROTOCOL_KEY] === OURS.protocol || binds(PARQUET_KEY, /\.ParquetOutputCommitter$/);
  return [...(protocol ? [] : [PROTOCOL_KEY]), ...(parquet ? [] : [PARQUET_KEY])];
}

/** How the effective conf has writes committed. */
export function writesOf(workload: WorkloadView) {
  const { conf, contents, runtime, schemes, locations, packages } = workload;
  const hasJar =
    contents &&
    (contents.connectors.some((name) => ['s3', 'gcs', 'azure'].includes(name)) ||
      [...packages, conf['spark.jars']].some((jar) => jar?.includes('spark-hadoop-cloud')));
  const committers = workload.s3a('committer.name').filter(([, name]) => /^(magic|directory|partitioned)$/.test(name));
  const folderOf = (key: string) =>
    conf[key.replace(/name$/, 'staging.tmp.path')] ?? conf[STAGING_KEY] ?? 'tmp/staging';
  const defaultFs = conf[`${HADOOP}fs.defaultFS`];
  const automatic = runtime?.bindsMagicItself === true && !isFalse(conf[MAGIC_KEY]) && hasJar !== false;
  return {
    workload,
    /** The keys that select one of S3A's committers, with its name. */
    committers,
    /** The staging committers among them, each with its folder for pending uploads. */
    staging: committers.flatMap(([at, name]) => (name === 'magic' ? [] : { at, name, folder: folderOf(at) })),
    otherDefaultFs: defaultFs?.startsWith('file:') ? undefined : defaultFs,
    usesS3: schemes?.includes('s3a') ?? locations.some(({ uri, opened }) => /^s3a?$/.test(uri.scheme) && !opened),
    /** A manifest's job may have no use for a committer: its tables commit their own writes, or it is an example that writes nothing. */
    mayWriteNoFiles:
      !workload.isOwn &&
      (/delta|iceberg/i.test(conf[EXTENSIONS_KEY] ?? '') ||
        /examples\.SparkPi$|\/pi\.py$/.test(workload.mainClass ?? workload.mainFile ?? '')),
    /** Whether it has spark-hadoop-cloud. Undefined where the image is not described. */
    hasJar,
    /** Newer Spark fills in whichever keys of the binding are missing, if it finds the jar. */
    automatic,
    /** Those of the binding's two keys that nothing sets. */
    unbound: unboundKeys(conf, automatic),
    /** The first key that names a class of that jar. */
    cloudKey: [PROTOCOL_KEY, PARQUET_KEY].find((key) => conf[key]?.startsWith(CLOUD)),
    dynamic: conf[OVERWRITE_KEY]?.trim().toLowerCase() === 'dynamic',
  };
}
