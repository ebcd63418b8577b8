import { DELTA, EXTENSIONS_KEY, SESSION_CATALOG } from '../spark';
import type { TableCatalog } from './catalog';

/** Delta wraps the session's own catalog, so its tables are in the workload's `warehouse` and `metastore`. */
export const delta: TableCatalog = {
  entry: { label: 'Catalog.delta()', name: SESSION_CATALOG, className: DELTA.catalog, connectors: ['delta'] },
  settings: ({ stores, warehouseStore }) => [
    {
      append: { [EXTENSIONS_KEY]: DELTA.extension },
      facts: [{ deltaStores: { all: stores, ofWarehouse: warehouseStore } }],
    },
  ],
};
