import { parseUri } from '../model';
import * as is from '../model/schema';
import { s3aOption } from '../spark';
import type { CatalogContext, TableCatalog } from './catalog';
import { icebergCatalog, IcebergProps, type Named } from './iceberg';

const own = {
  /** The folder for new tables. */
  warehouse: is.required(is.folder),
  /**
   * Glue's region.
   * @default that of the warehouse's store, or else the pod's
   */
  region: is.region,
};

/** Props of `Catalog.icebergGlue`. */
export interface IcebergGlueProps extends IcebergProps, is.Props<typeof own> {}
export const IcebergGlueProps = is.object<IcebergGlueProps>({ ...IcebergProps.declared, ...own });

// Not `type`, which older releases of Iceberg do not have for it.
const GLUE_CATALOG = 'org.apache.iceberg.aws.glue.GlueCatalog';

/** What `Catalog.icebergGlue` stands for. */
export function icebergGlue(named: Named, props: IcebergGlueProps): TableCatalog {
  const { warehouse, region } = props;
  const settings = ({ conf }: CatalogContext) => ({
    conf: { 'catalog-impl': GLUE_CATALOG, warehouse, 'client.region': region },
    defaults: { 'client.region': s3aOption(conf, parseUri(warehouse)?.authority, 'endpoint.region') },
  });
  return icebergCatalog(named, props, { warehouse, connectors: ['iceberg-aws'], settings });
}
