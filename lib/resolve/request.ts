import type { CatalogChoice } from '../catalogs/catalog';
import type {
  Contribution,
  Facts,
  Identity,
  ImageTraits,
  Needs,
  Resolved,
  Strings,
  Uri,
  WorkloadOptions,
} from '../model';
import type { CommitterChoice } from '../storage/committers';
import type { Store } from '../storage/store';
import type { Layer } from './layers';

/** Where a history server reads its logs. */
export interface EventLog {
  readonly directory: string;
  /** The server's address. */
  readonly url: string;
  /** The server, as `MARKS.historyServer` has it. */
  readonly server: string;
  readonly namespace?: string;
  readonly through?: { readonly uri: Uri; readonly store: Store };
}

/** What a construct hands to resolve. */
export interface ResolveRequest<Props = WorkloadOptions> {
  readonly name: string;
  readonly chart: Resolved['chart'];
  /** Farthest first. The last holds the workload's own props. */
  readonly layers: readonly Layer<Partial<Props>>[];
  /** All layers merged. The fields below are what their instances of public classes stand for. */
  readonly props: Props;
  readonly image: ImageTraits;
  readonly stores: readonly Store[];
  readonly committer?: CommitterChoice;
  readonly catalogs?: readonly CatalogChoice[];
  readonly eventLog?: EventLog;
}

/** What sets one kind of workload apart. */
export interface WorkloadKind {
  readonly identity: Identity;
  readonly contributions: readonly Contribution[];
  /** What the checks are told, once its conf is known. */
  readonly facts?: (conf: Strings) => Facts[];
  /** By name, each with the key that moves it. */
  readonly ports: Readonly<Record<string, { readonly key: string; readonly usual: number }>>;
}

/** The port of a driver's page. */
export const UI_PORT = { ui: { key: 'spark.ui.port', usual: 4040 } };

/** A resolved workload, with what its construct must pass on. */
export interface Resolution<Props = WorkloadOptions> extends Resolved<Props> {
  readonly stores: readonly Store[];
  readonly needs: Needs;
  readonly facts: readonly Facts[];
}
