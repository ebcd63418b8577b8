// Conf as Spark and Hadoop read it.
import type { Strings } from '../model';

/** The prefix of Hadoop's keys in Spark conf. */
export const HADOOP = 'spark.hadoop.';

/** A Hadoop conf value that each JVM reads from its own environment, so that the value itself is in no conf or log. */
export function fromEnv(name: string): string {
  return `\${env.${name}}`;
}

/** An S3A option as it holds for a bucket. Undefined where it is unset or empty. */
export function s3aOption(conf: Strings, bucket: string | undefined, option: string): string | undefined {
  const value = conf[`${HADOOP}fs.s3a.bucket.${bucket}.${option}`] ?? conf[`${HADOOP}fs.s3a.${option}`];
  return value?.trim() || undefined;
}

/** The prefix of a catalog's name. That key holds its class, and the keys under it its options. */
export const CATALOG = 'spark.sql.catalog.';

/** The name of the catalog that every session has. */
export const SESSION_CATALOG = 'spark_catalog';

/** Lists the classes that extend a session's SQL. */
export const EXTENSIONS_KEY = 'spark.sql.extensions';

/** Lists the plugins that come before those of `spark.plugins`, so that a program which sets that key drops none. */
export const PLUGINS_KEY = 'spark.plugins.defaultList';

/** Names the folder that holds the checkpoint of each streaming query. */
export const CHECKPOINTS_KEY = 'spark.sql.streaming.checkpointLocation';

/** Names the folder to which an executor that is decommissioned can move its shuffle files. */
export const FALLBACK_KEY = 'spark.storage.decommission.fallbackStorage.path';

/** Tells our LogStore that one driver at a time writes each Delta table. */
export const SINGLE_WRITER_KEY = `${HADOOP}sparkconstructs.delta.single-writer`;

/** Names the session catalog's folder for tables. */
export const WAREHOUSE_KEY = 'spark.sql.warehouse.dir';

/** Whether a value is `true`. */
export const isTrue = (value: string | undefined) => value?.trim().toLowerCase() === 'true';

/** Whether a value is `false`, and not just unset. */
export const isFalse = (value: string | undefined) => value?.trim().toLowerCase() === 'false';

/** A size as Spark reads it (`512m`, `2g`, `2gb`), in mebibytes. Undefined for what Spark refuses (`4Gi`, `1.5g`). */
export function parseSparkSize(text: string | undefined, bareUnit = 'm'): number | undefined {
  const [, amount, unit] = /^(\d+)(b|[kmgtp]b?)?$/.exec(text?.trim().toLowerCase() ?? '') ?? [];
  return amount === undefined
    ? undefined
    : Number(amount) * 1024 ** ('bkmgtp'.indexOf(unit?.[0] ?? (bareUnit[0] || 'm')) - 2);
}

/** Where the driver serves its own metrics. */
export const METRICS_PATH = '/metrics/prometheus';

/** Names the commit protocol. */
export const PROTOCOL_KEY = 'spark.sql.sources.commitProtocolClass';

/** Names the committer that the default protocol uses for Parquet. */
export const PARQUET_KEY = 'spark.sql.parquet.output.committer.class';

/** Names the committer that the default protocol uses for every other format. */
export const COMMITTER_KEY = 'spark.sql.sources.outputCommitterClass';

/** Switches S3A's magic paths on or off. */
export const MAGIC_KEY = 'spark.hadoop.fs.s3a.committer.magic.enabled';

/** Says whether an overwrite replaces a table, or only the partitions that it has rows for. */
export const OVERWRITE_KEY = 'spark.sql.sources.partitionOverwriteMode';

/** Where it serves those of its executors. */
export const EXECUTOR_METRICS_PATH = '/metrics/executors/prometheus';

/** The largest count that Spark, Kubernetes and the operators all take. It stands for no bound. */
export const NO_BOUND = 2 ** 31 - 1;

/** Where a driver looks for its executors: the API server, or `local[n]` for threads of its own. */
export const DRIVER_MASTER_KEY = 'spark.kubernetes.driver.master';

/** Whether the driver runs the tasks itself, and starts no executor. */
export const runsAlone = (conf: Strings) => /^\s*local/.test(conf[DRIVER_MASTER_KEY] ?? conf['spark.master'] ?? '');

const MILLISECONDS: Readonly<Record<string, number>> = { us: 1e-3, ms: 1, s: 1e3, m: 6e4, min: 6e4, h: 36e5, d: 864e5 };

/** A time as Spark reads it (`120s`, `5min`), in milliseconds. NaN for what Spark refuses. */
export function parseSparkTime(text: string, bareUnit: string): number {
  const [, amount, unit] = /^(-?\d+)([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  return Number(amount) * (MILLISECONDS[unit || bareUnit] ?? NaN);
}

/** Whether the number of executors follows the load. */
export const isElastic = (conf: Strings) => isTrue(conf['spark.dynamicAllocation.enabled']);

/** Whether Delta comes at run time, so that the library's LogStore was not compiled against it. */
export const downloadsDelta = (conf: Strings) => conf['spark.jars.packages']?.includes('io.delta:') === true;

/** Names the file that our main class for SQL runs. */
export const SQL_FILE_KEY = 'spark.constructs.sql.file';

/** Spark's word for a main file, where the main class is on its class path already. */
export const NO_MAIN_FILE = 'spark-internal';

/** Names the image of every pod. */
export const IMAGE_KEY = 'spark.kubernetes.container.image';

/** Names the service account of one role's pods. */
export const accountKey = (role: string) => `spark.kubernetes.authenticate.${role}.serviceAccountName`;
