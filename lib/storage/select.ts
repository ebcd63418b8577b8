// Decides which stores a workload has: those listed, the history server's, and those that its paths imply.
import { type Connector, connectorFor, CONNECTORS } from '../core/connectors';
import type { Contribution } from '../core/contribution';
import { type Problem, rule } from '../core/findings';
import { check, found } from '../core/inspection';
import type { Location } from '../core/locations';
import type { Uri } from '../core/uri';
import type { Runtime } from '../core/versions';
import { AlluxioStorage } from './alluxio';
import { GcsStorage } from './gcs';
import { S3Storage } from './s3';
import { type Storage, storeFor } from './storage';

const claimedTwice = rule(
  'store-overlap',
  'error',
  'Two stores claim it, so the settings of one would replace those of the other.',
  'List one store for it. To use two S3 endpoints or identities, give at least one of them buckets.',
);
const notListed = rule(
  'store-not-listed',
  'warning',
  "No store in the storage list serves it, so it is reached at the cloud's public endpoint, with whatever identity the pod has.",
  'Add {store} to storage.',
);

/** Stores that work with no settings. */
const IMPLIED: Partial<Record<Connector, () => Storage>> = {
  s3: () => new S3Storage(),
  gcs: () => new GcsStorage(),
  alluxio: () => new AlluxioStorage(),
};

/** What a workload says of its stores. */
export interface StoreRequest {
  readonly runtime: Runtime;
  readonly listed: readonly Storage[];
  /** The history server's log directory, with the store that it reads it through. */
  readonly eventLog?: { readonly uri: Uri; readonly store: Storage };
  readonly locations: readonly Location[];
  /** Whether the image has a connector, or can gain it. */
  readonly canHave: (connector: Connector) => boolean;
  /** Whether raw conf sets up a scheme, so that no store is missed. */
  readonly configuredByHand: (scheme: string) => boolean;
}

function overlaps(claims: readonly (readonly string[])[]): Problem[] {
  const all = claims.flat();
  return all.filter((claim, index) => all.indexOf(claim) !== index).map((claim) => claimedTwice('storage', claim));
}

/** All stores of a workload, those that it may write its output to, and what they contribute. */
export function selectStores({ runtime, listed, eventLog, locations, canHave, configuredByHand }: StoreRequest) {
  const stores = [...new Set(listed)];
  const writable = [...stores];
  const claims = stores.map(({ _schemes, _claims = ['*'] }) => _claims.map((claim) => `${_schemes[0]}://${claim}`));
  const extra: Contribution[] = [{ origin: 'storage', checks: [check(claims, overlaps)] }];

  if (eventLog) {
    const own = storeFor(eventLog.uri, stores);
    const added = own ? !own._claims && eventLog.store._beside?.(own, eventLog.uri) : eventLog.store;
    if (added) stores.push(added);
    // A job that lists no store of this kind writes through the server's too, if that takes no staging volume.
    const [best] = Object.keys(eventLog.store._committers({ runtime, stores }));
    if (added && !own && best !== 'directory') writable.push(added);
  }

  for (const { at, uri } of locations) {
    const connector = connectorFor(uri.scheme, runtime);
    const store = storeFor(uri, stores);
    const problems = store?._problemsWith?.(uri, at) ?? [];
    if (!store && connector && canHave(connector)) {
      const implied = IMPLIED[connector]?.();
      for (const list of implied ? [stores, writable] : []) list.push(implied as Storage);
      if (!configuredByHand(CONNECTORS[connector].schemes(runtime)[0] ?? '')) {
        const label = implied?._label ?? (connector === 'azure' ? 'AzureStorage' : 'SwiftStorage');
        problems.push(notListed(at, `${uri.scheme}://${uri.authority}`, { store: `new ${label}(…)` }));
      }
      extra.push({ origin: at, connectors: [connector] });
    }
    if (problems.length > 0) extra.push({ origin: at, checks: [found(...problems)] });
  }
  return {
    stores,
    writable,
    contributions: [...stores.flatMap((store) => store._contribute({ runtime, stores })), ...extra],
  };
}
