import { rule } from '../rule';

export default rule('catalog-without-store', 'warning', {
  title: "A catalog has no store for its tables' files.",
  why: "The workload has no store, so it finds no file system for the files of this catalog's tables.",
  fix: "Add the tables' store to storage, or set vendedCredentials if the catalog hands out keys for S3.",
  catalog({ plan: { schemes }, entry, icebergType }, report) {
    if (entry && icebergType && !entry.warehouse && !entry.hasOwnClient && schemes?.length === 0)
      report('catalogs', entry.label);
  },
});
