import { type CatalogEntry, type Strings, unique } from '../../model';
import { CATALOG, DELTA, EXTENSIONS_KEY, ICEBERG } from '../../spark';
import type { WorkloadView } from './view';

/** A catalog as the effective conf has it. */
export interface CatalogView {
  readonly plan: WorkloadView;
  /** The key that names its class. */
  readonly key: string;
  readonly className: string;
  /** Undefined for one in raw conf. */
  readonly entry?: CatalogEntry;
  /** `rest`, `hive`, `hadoop` and so on. Undefined where it is not Iceberg's. */
  readonly icebergType?: string;
  option(name: string): string | undefined;
}

/** The type of the Iceberg catalog whose class is in a key. */
export function icebergTypeAt(conf: Strings, key: string): string | undefined {
  if (!conf[key]?.trim().startsWith('org.apache.iceberg.')) return undefined;
  const byClass = /\b(\w+)Catalog$/.exec(conf[`${key}.catalog-impl`]?.trim() ?? '')?.[1];
  return (byClass ?? conf[`${key}.type`] ?? 'hive').trim().toLowerCase();
}

/** Those of a plan's props, and those of its raw conf. */
export function catalogsIn(plan: WorkloadView): CatalogView[] {
  const { conf, typedKeys, catalogs = [] } = plan;
  const raw = typedKeys.filter((key) => key.startsWith(CATALOG) && !key.includes('.', CATALOG.length));
  if (raw.length + catalogs.length === 0) return [];
  return unique([...catalogs.map(({ name }) => CATALOG + name), ...raw]).map((key) => ({
    plan,
    key,
    className: conf[key]?.trim() ?? '',
    entry: catalogs.find(({ name }) => CATALOG + name === key),
    icebergType: icebergTypeAt(conf, key),
    option: (name) => conf[`${key}.${name}`]?.trim(),
  }));
}

/** Whether a plan's sessions have Delta. */
export const hasDelta = (conf: Strings) => conf[EXTENSIONS_KEY]?.includes(DELTA.extension) === true;

/** Whether they have a table format, which commits its own writes. */
export function hasTables({ conf, typedKeys }: WorkloadView): boolean {
  const isIceberg = (key: string) => icebergTypeAt(conf, key) !== undefined;
  return hasDelta(conf) || conf[EXTENSIONS_KEY]?.includes(ICEBERG.extension) || typedKeys.some(isIceberg);
}

/** Whether conf replaces the class by which Delta commits to a store. */
export const hasOwnLogStore = ({ typedKeys }: WorkloadView) =>
  typedKeys.some((key) => key.startsWith('spark.delta.logStore.'));
