import * as is from '../model/shapes';
import type { TableCatalog } from './catalog';
import { icebergCatalog, type IcebergProps, icebergShapes, type Named } from './iceberg';

/** Props of `Catalog.icebergHive`. */
export interface IcebergHiveProps extends IcebergProps {
  /** The metastore, as `thrift://metastore:9083`. Put commas between several. */
  readonly uri: string;
  /** The folder for new namespaces. The metastore must reach it too. */
  readonly warehouse: string;
}

/** The shape of `IcebergHiveProps`. */
export const hiveShape = is.object<IcebergHiveProps>({
  ...icebergShapes,
  uri: is.required(is.metastoreUri),
  warehouse: is.required(is.folder),
});

/** What `Catalog.icebergHive` stands for. */
export function icebergHive(named: Named, props: IcebergHiveProps): TableCatalog {
  const { uri, warehouse } = props;
  const settings = () => ({ conf: { type: 'hive', uri, warehouse } });
  return icebergCatalog(named, props, { warehouse, client: 'hive', settings });
}
