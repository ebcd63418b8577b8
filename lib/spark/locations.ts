import { parseUri, type WorkloadSpec, type Strings, type Uri, urisIn } from '../model';
import { CHECKPOINTS_KEY, isTrue, WAREHOUSE_KEY } from './conf';

/** A path that a workload names. */
export interface Location {
  /** The prop or conf key. */
  readonly at: string;
  readonly uri: Uri;
  /** True where Spark itself opens it. What a program does with an argument cannot be known. */
  readonly opened: boolean;
}

/** Keys whose files spark-submit hands to the job. */
export const DEPENDENCY_KEYS = ['spark.jars', 'spark.files', 'spark.submit.pyFiles', 'spark.archives'];

const PATH_KEYS = [
  ...DEPENDENCY_KEYS,
  'spark.history.fs.logDirectory',
  WAREHOUSE_KEY,
  CHECKPOINTS_KEY,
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
  opened('mainApplicationFile', mainFile);
  for (const key of PATH_KEYS) opened(key, conf[key]);
  for (const { label, warehouse } of catalogs) opened(`${label}.warehouse`, warehouse);
  if (isTrue(conf['spark.eventLog.enabled'])) opened('spark.eventLog.dir', conf['spark.eventLog.dir']);
  for (const [index, argument] of args.entries()) {
    for (const uri of urisIn(argument)) locations.push({ at: `arguments[${index}]`, uri, opened: false });
  }
  return locations;
}
