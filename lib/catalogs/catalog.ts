import type { CatalogEntry, Contribution, Facts, ImageTraits, StoreTraits, Strings } from '../model';

/** What a catalog is asked to fit. */
export interface CatalogContext {
  readonly image: ImageTraits;
  /** The workload is a server, whose sessions read what other workloads write. */
  readonly isServer: boolean;
  /** The conf of the workload's stores and raw keys. */
  readonly conf: Strings;
  /** The stores that it may write to. */
  readonly stores: readonly StoreTraits[];
}

/** A place where tables are listed. Its entry tells resolve and the checks its class, jars and folder. */
export interface TableCatalog {
  readonly entry: CatalogEntry;
  /** All else that it adds to a workload. */
  settings(context: CatalogContext): Omit<Contribution, 'origin'>[];
}

/** What a `Catalog` stands for. */
export interface CatalogChoice {
  /** Undefined if its props cannot be used. */
  readonly catalog?: TableCatalog;
  /** Those of its props. */
  readonly facts: readonly Facts[];
}
