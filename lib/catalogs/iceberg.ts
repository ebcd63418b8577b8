// What Iceberg's catalogs have in common.
import { type CatalogEntry, type Contribution, prefixed, type Settings, variableSuffix } from '../model';
import * as is from '../model/schema';
import { CATALOG, EXTENSIONS_KEY, ICEBERG, SESSION_CATALOG } from '../spark';
import type { CatalogContext, TableCatalog } from './catalog';

const optionName = is.textThat(
  'a property without spark.sql.catalog.NAME before it. A credential or token is a prop, with its value in a Secret',
  "'table-default.format-version'",
  /^(?!spark\.sql\.|(credential|token)$)[^\s=\0]+$/,
);

const declared = {
  /** More of Iceberg's catalog properties, without `spark.sql.catalog.NAME.`. They override the library's defaults. */
  options: is.confWith(optionName),
};

/** Props of every Iceberg catalog. */
export interface IcebergProps extends is.Props<typeof declared> {}
export const IcebergProps = is.object<IcebergProps>(declared);

/** A catalog's name, as SQL has it before a table's. */
export const catalogName = is.textThat('letters, digits, "_" and "-"', "'lake'", /^[a-zA-Z_][\w-]*$/);

/** The name that a user gave a catalog, and what messages call it. */
export type Named = Pick<CatalogEntry, 'name' | 'label'>;

/** What one kind adds. The keys are Iceberg's properties, without the catalog's prefix. */
interface OwnSettings extends Pick<Contribution, 'env' | 'trust' | 'connectors' | 'facts'> {
  readonly conf: Settings;
  readonly defaults?: Settings;
}

/** What sets one kind of Iceberg catalog apart. `connectors` are those besides Iceberg's own. */
interface IcebergKind extends Partial<Pick<CatalogEntry, 'connectors' | 'warehouse' | 'hasOwnClient' | 'client'>> {
  settings(context: CatalogContext): OwnSettings;
}

/** The variable that holds one of a catalog's secrets. */
export function secretVariable({ name }: Named, what: 'CREDENTIAL' | 'TOKEN' | 'PASSWORD'): string {
  return `CATALOG_${what}_${variableSuffix(name)}`;
}

/** An Iceberg catalog of some kind. */
export function icebergCatalog(named: Named, { options }: IcebergProps, kind: IcebergKind): TableCatalog {
  const { settings, connectors = [], ...traits } = kind;
  const className = named.name === SESSION_CATALOG ? ICEBERG.sessionCatalog : ICEBERG.catalog;
  const prefix = `${CATALOG}${named.name}.`;
  return {
    entry: { ...named, ...traits, className, connectors: ['iceberg', ...connectors] },
    settings(context) {
      const { conf, defaults, ...others } = settings(context);
      const common = {
        // Iceberg's own clients know nothing of the workload's stores. Hadoop's have all their settings.
        'io-impl': kind.hasOwnClient ? undefined : ICEBERG.hadoopFiles,
        // Each read renews a cached table, so a session that keeps asking would never see another workload's rows.
        'cache-enabled': context.isServer ? false : undefined,
      };
      return [
        { ...others, conf: prefixed(prefix, conf), defaults: prefixed(prefix, { ...common, ...defaults }) },
        { append: { [EXTENSIONS_KEY]: ICEBERG.extension } },
        { conf: prefixed(prefix, options), typed: true },
      ];
    },
  };
}
