import { type Strings, unique } from '../../model';
import { CATALOG, DELTA, EXTENSIONS_KEY, ICEBERG } from '../../spark';
import type { WorkloadView } from './view';

/** The type of the Iceberg catalog whose class is in a key, such as `rest`. Undefined for any other catalog. */
export function icebergTypeAt(conf: Strings, key: string): string | undefined {
  if (!conf[key]?.trim().startsWith('org.apache.iceberg.')) return undefined;
  const byClass = /\b(\w+)Catalog$/.exec(conf[`${key}.catalog-impl`]?.trim() ?? '')?.[1];
  return (byClass ?? conf[`${key}.type`] ?? 'hive').trim().toLowerCase();
}

/** The catalogs of a workload's props and raw conf. */
export function catalogsIn(workload: WorkloadView) {
  const { conf, typedKeys, catalogs = [] } = workload;
  const raw = typedKeys.filter((key) => key.startsWith(CATALOG) && !key.includes('.', CATALOG.length));
  return unique([...catalogs.map(({ name }) => CATALOG + name), ...raw]).map((key) => ({
    workload,
    /** The key that names its class. */
    key,
    className: conf[key]?.trim() ?? '',
    /** Undefined for one in raw conf. */
    entry: catalogs.find(({ name }) => CATALOG + name === key),
    icebergType: icebergTypeAt(conf, key),
    option: (name: string) => conf[`${key}.${name}`]?.trim(),
  }));
}

/** Whether a workload's sessions have Delta. */
export const hasDelta = (conf: Strings) => conf[EXTENSIONS_KEY]?.includes(DELTA.extension) === true;

/** Whether they have a table format, which commits its own writes. */
export function hasTables({ conf, typedKeys }: WorkloadView): boolean {
  const isIceberg = (key: string) => icebergTypeAt(conf, key) !== undefined;
  return hasDelta(conf) || conf[EXTENSIONS_KEY]?.includes(ICEBERG.extension) || typedKeys.some(isIceberg);
}

/** Whether conf replaces the class by which Delta commits to a store. */
export const hasOwnLogStore = ({ typedKeys }: WorkloadView) =>
  typedKeys.some((key) => key.startsWith('spark.delta.logStore.'));
