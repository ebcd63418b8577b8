import { parseUri, type WorkloadSpec, type Strings, type Uri, urisIn } from '../model';
import { CHECKPOINTS_KEY, FALLBACK_KEY, isTrue, NO_MAIN_FILE, SQL_FILE_KEY, WAREHOUSE_KEY } from './conf';

/** A path that a workload names. */
export interface Location {
  /** The prop or conf key. */
  readonly at: string;
  readonly uri: Uri;
  /** True where Spark itself opens it. What a program does with an argument cannot be known. */
  readonly opened: boolean;
}

/** The props for the files that spark-submit hands to the job, each with its key, its option, and its variable in a driver. */
export const DEPENDENCIES = [
  { prop: 'jars', key: 'spark.jars', option: '--jars', variable: 'SPARK_JOB_JARS' },
  { prop: 'files', key: 'spark.files', option: '--files', variable: 'SPARK_JOB_FILES' },
  { prop: 'pyFiles', key: 'spark.submit.pyFiles', option: '--py-files', variable: 'SPARK_JOB_PY_FILES' },
  { prop: 'archives', key: 'spark.archives', option: '--archives', variable: 'SPARK_JOB_ARCHIVES' },
] as const;

/** Their keys. */
export const DEPENDENCY_KEYS: readonly string[] = DEPENDENCIES.map(({ key }) => key);

/** The schemes that every Spark can read, with no connector. */
export const BUILT_IN_SCHEME = /^(local|file|https?|ftp|sftp|hdfs|webhdfs|swebhdfs|viewfs|har|ivy|spark)$/;

/** The main file, if it is a jar that the job's executors need too. */
export const mainJarOf = ({ language, mainFile }: Pick<WorkloadSpec, 'language' | 'mainFile'>) =>
  language === 'Python' || mainFile === NO_MAIN_FILE ? undefined : mainFile;

/** The dependencies that the job's driver must be given, since its operator would open them and has no connector. */
export function fetchedByDriver({ submitter, conf }: Pick<WorkloadSpec, 'submitter' | 'conf'>) {
  const needsConnector = (path: string) => !BUILT_IN_SCHEME.test(parseUri(path.trim())?.scheme ?? 'file');
  return submitter.fetchesDependencies
    ? DEPENDENCIES.filter(({ key }) => conf[key]?.split(',').some(needsConnector))
    : [];
}

const PATH_KEYS = [
  ...DEPENDENCY_KEYS,
  'spark.history.fs.logDirectory',
  WAREHOUSE_KEY,
  CHECKPOINTS_KEY,
  FALLBACK_KEY,
  'spark.hadoop.fs.defaultFS',
];

/** A folder's path as Kubernetes compares it. */
export const withoutEndSlash = (path: string) => path.trim().replace(/(?<=[^/])\/+$/, '');

/** Whether a path is a folder, or lies under it. */
export const isWithin = (path: string, folder: string) => `${path}/`.startsWith(folder.replace(/(?<!\/)\/*$/, '/'));

/** Every path in a workload's main file, arguments, catalogs and conf. */
export function locationsOf(
  { mainFile, arguments: args, catalogs = [] }: Pick<WorkloadSpec, 'mainFile' | 'arguments' | 'catalogs'>,
  conf: Strings,
): Location[] {
  const locations: Location[] = [];
  const opened = (at: string, paths: string | undefined) => {
    for (const path of paths?.split(',') ?? []) {
      const uri = parseUri(path.trim());
      if (uri) locations.push({ at, uri, opened: true });
    }
  };
  opened('mainApplicationFile', conf[SQL_FILE_KEY] ?? mainFile);
  for (const key of PATH_KEYS) opened(key, conf[key]);
  for (const { label, warehouse } of catalogs) opened(`${label}.warehouse`, warehouse);
  if (isTrue(conf['spark.eventLog.enabled'])) opened('spark.eventLog.dir', conf['spark.eventLog.dir']);
  for (const [index, argument] of args.entries()) {
    for (const uri of urisIn(argument)) locations.push({ at: `arguments[${index}]`, uri, opened: false });
  }
  return locations;
}

/** The path of a location on a pod's file system. Undefined for one on a store. */
export function localPathOf(location: string | undefined, conf: Strings): string | undefined {
  const uri = parseUri(
    location?.startsWith('/') ? `${conf['spark.hadoop.fs.defaultFS'] ?? 'file://'}${location}` : (location ?? ''),
  );
  return uri?.scheme === 'file' ? uri.path : undefined;
}
