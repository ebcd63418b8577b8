import * as is from '../model/schema';
import type { TableCatalog } from './catalog';
import { icebergCatalog, IcebergProps, type Named } from './iceberg';

const own = {
  /** The metastore, as `thrift://metastore:9083`. Put commas between several. */
  uri: is.required(is.metastoreUri),
  /** The folder for new namespaces. The metastore must reach it too. */
  warehouse: is.required(is.folder),
};

/** Props of `Catalog.icebergHive`. */
export interface IcebergHiveProps extends IcebergProps, is.Props<typeof own> {}
export const IcebergHiveProps = is.object<IcebergHiveProps>({ ...IcebergProps.declared, ...own });

/** What `Catalog.icebergHive` stands for. */
export function icebergHive(named: Named, props: IcebergHiveProps): TableCatalog {
  const { uri, warehouse } = props;
  const settings = () => ({ conf: { type: 'hive', uri, warehouse } });
  return icebergCatalog(named, props, { warehouse, client: 'hive', settings });
}
