import * as is from '../model/schema';
import { DELTA, downloadsDelta, EXTENSIONS_KEY, SESSION_CATALOG, SINGLE_WRITER_KEY } from '../spark';
import type { TableCatalog } from './catalog';

const declared = {
  /**
   * Declares that one driver at a time writes each table. Without it, a commit fails on an S3 store that does not
   * honour `If-None-Match`, since two drivers could lose each other's commits there.
   * @default false
   */
  singleWriter: is.flag,
};

/** How Delta commits. */
export interface DeltaProps extends is.Props<typeof declared> {}
export const DeltaProps = is.object<DeltaProps>(declared);

function catalogWith(singleWriter: true | undefined): TableCatalog {
  return {
    entry: { label: 'Catalog.delta()', name: SESSION_CATALOG, className: DELTA.catalog, connectors: ['delta'] },
    settings: ({ image, stores, conf }) => {
      const commitsConditionally = image.hasOwnJar && !singleWriter && !downloadsDelta(conf);
      return [
        {
          conf: { [SINGLE_WRITER_KEY]: singleWriter },
          append: { [EXTENSIONS_KEY]: DELTA.extension },
          facts: [{ deltaStores: { all: stores, commitsConditionally } }],
        },
      ];
    },
  };
}

// Two equal calls give one catalog, which counts once in a list.
const SHARED = catalogWith(undefined);
const SINGLE_WRITER = catalogWith(true);

/** Delta wraps the session's own catalog, so its tables are in the workload's `warehouse` and `metastore`. */
export const delta = ({ singleWriter }: DeltaProps) => (singleWriter ? SINGLE_WRITER : SHARED);
