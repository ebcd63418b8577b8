import { rule } from '../rule';

export default rule('warning', {
  description: "The workload has no store, so it cannot reach the files of this catalog's tables.",
  fix: "Add the tables' store to storage, or set vendedCredentials if the catalog hands out keys for S3.",
  catalog({ workload: { schemes }, entry, icebergType }, report) {
    if (entry && icebergType && !entry.warehouse && !entry.hasOwnClient && schemes?.length === 0)
      report('catalogs', entry.label);
  },
});
