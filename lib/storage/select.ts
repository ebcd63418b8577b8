// Decides which stores a workload has: those listed, the history server's, and those that its paths imply.
import { S3A_FILE_SYSTEM } from '../core/classes';
import { type Connector, connectorFor, CONNECTORS } from '../core/connectors';
import { type Contribution, HADOOP } from '../core/contribution';
import type { Strings } from '../core/data';
import { type Problem, rule } from '../core/findings';
import { check, found } from '../core/inspection';
import type { Location } from '../core/locations';
import type { Uri } from '../core/uri';
import type { Runtime } from '../core/versions';
import { AlluxioStorage } from './alluxio';
import { GcsStorage } from './gcs';
import { S3A_COMMITTERS, S3Storage } from './s3';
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

const logAsJob = rule(
  'log-identity',
  'warning',
  "The history server has other keys than this job, and an image made elsewhere has one identity for each bucket. So the job's own must be able to write the event log.",
  "If it cannot, put an application image on top, or add a store with the log's bucket in buckets to the job.",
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
  readonly eventLog?: {
    readonly uri: Uri;
    readonly store: Storage;
    /** Whether the server's Secrets are in this workload's namespace. */
    readonly nearby: boolean;
  };
  readonly hasOwnJar: boolean;
  readonly locations: readonly Location[];
  /** Whether the image has a connector, or can gain it. */
  readonly canHave: (connector: Connector) => boolean;
  /** The conf of props and raw keys, before the stores add theirs. */
  readonly conf: Strings;
}

function overlaps(claims: readonly (readonly string[])[]): Problem[] {
  const all = claims.flat();
  return all.filter((claim, index) => all.indexOf(claim) !== index).map((claim) => claimedTwice('storage', claim));
}

/** Whether raw conf sets up a scheme, so that no store is missed. */
function configuredByHand(conf: Strings, scheme: string): boolean {
  return Object.keys(conf).some((key) => key.startsWith(`${HADOOP}fs.${scheme.replace('abfs', 'azure')}.`));
}

/** Whether s3:// is left to a vendor's own file system. */
function hasOtherS3({ conf, listed }: StoreRequest): boolean {
  const named = conf[`${HADOOP}fs.s3.impl`]?.trim() ?? S3A_FILE_SYSTEM;
  return named !== S3A_FILE_SYSTEM || listed.some(({ _schemes }) => _schemes[0] === 's3');
}

/** Catalogs and other engines write s3://. S3A reads its own keys under any scheme. */
function s3AsS3a({ s3aAnyScheme }: Runtime): Contribution {
  return {
    origin: 'S3Storage',
    defaults: {
      [`${HADOOP}fs.s3.impl`]: S3A_FILE_SYSTEM,
      [`${HADOOP}fs.AbstractFileSystem.s3.impl`]: s3aAnyScheme ? 'org.apache.hadoop.fs.s3a.S3A' : undefined,
      [`${HADOOP}mapreduce.outputcommitter.factory.scheme.s3`]: S3A_COMMITTERS,
    },
  };
}

/** All stores of a workload, those that it may write its output to, and what they contribute. */
export function selectStores(request: StoreRequest) {
  const { runtime, listed, eventLog, locations, canHave, conf } = request;
  const otherS3 = hasOtherS3(request);
  const stores = [...new Set(listed)];
  const writable = [...stores];
  const claims = stores.map(({ _schemes, _claims = ['*'] }) => _claims.map((claim) => `${_schemes[0]}://${claim}`));
  const extra: Contribution[] = [{ origin: 'storage', checks: [check(claims, overlaps)] }];

  let logsAsServer = false;
  if (eventLog) {
    const own = storeFor(eventLog.uri, stores);
    const added = own ? !own._claims && eventLog.store._beside?.(own, eventLog.uri) : eventLog.store;
    if (added) stores.push(added);
    // A job that lists no store of this kind writes through the server's too, if that takes no staging volume.
    const [best] = Object.keys(eventLog.store._committers({ runtime, stores }));
    if (added && !own && best !== 'directory') writable.push(added);

    const serversKeys = own && !added && eventLog.nearby ? eventLog.store._forEventLog?.(own, runtime) : undefined;
    if (serversKeys && request.hasOwnJar) {
      logsAsServer = true;
      extra.push(serversKeys);
    } else if (serversKeys && !own?._claims) {
      extra.push({ origin: 'historyServer', checks: [found(logAsJob('historyServer', undefined))] });
    }
  }

  for (const { at, uri } of locations) {
    if (otherS3 && uri.scheme === 's3') continue;
    const connector = connectorFor(uri.scheme, runtime);
    const store = storeFor(uri, stores);
    const problems = store?._problemsWith?.(uri, at) ?? [];
    if (!store && connector && canHave(connector)) {
      const implied = IMPLIED[connector]?.();
      for (const list of implied ? [stores, writable] : []) list.push(implied as Storage);
      if (!configuredByHand(conf, CONNECTORS[connector].schemes(runtime)[0] ?? '')) {
        const label = implied?._label ?? (connector === 'azure' ? 'AzureStorage' : 'SwiftStorage');
        problems.push(notListed(at, `${uri.scheme}://${uri.authority}`, { store: `new ${label}(…)` }));
      }
      extra.push({ origin: at, connectors: [connector] });
    }
    if (problems.length > 0) extra.push({ origin: at, checks: [found(...problems)] });
  }
  const stsByHand = Object.keys(conf).some((key) => key.endsWith('.assumed.role.sts.endpoint'));
  if (!otherS3 && stores.some((store) => store instanceof S3Storage)) extra.push(s3AsS3a(runtime));
  return {
    stores,
    writable,
    logsAsServer,
    contributions: [...stores.flatMap((store) => store._contribute({ runtime, stores, stsByHand })), ...extra],
  };
}
