import { parseUri } from '../model';
import * as is from '../model/shapes';
import { s3aOption } from '../spark';
import type { CatalogContext, TableCatalog } from './catalog';
import { icebergCatalog, type IcebergProps, icebergShapes, type Named } from './iceberg';

/** Props of `Catalog.icebergGlue`. */
export interface IcebergGlueProps extends IcebergProps {
  /** The folder for new tables. */
  readonly warehouse: string;
  /**
   * Glue's region.
   * @default that of the warehouse's store, or else the pod's
   */
  readonly region?: string;
}

/** The shape of `IcebergGlueProps`. */
export const glueShape = is.object<IcebergGlueProps>({
  ...icebergShapes,
  warehouse: is.required(is.folder),
  region: is.region,
});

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
