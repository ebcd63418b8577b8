// Decides which stores a workload has: those listed, the history server's, and those that its paths imply.
import {
  type Connector,
  type Contribution,
  type ImageTraits,
  type Runtime,
  type Strings,
  unique,
  type Uri,
} from '../model';
import { connectorFor, CONNECTORS, HADOOP, type Location, S3A_FILE_SYSTEM } from '../spark';
import { AlluxioStore } from './alluxio';
import { GcsStore } from './gcs';
import { S3A_COMMITTERS, S3Store } from './s3/store';
import { type Store, storeFor } from './store';

const withNoProps = (label: string) => ({ label, value: {}, facts: { propErrors: [] } });

/** Stores that work with no settings. */
const IMPLIED: Partial<Record<Connector, Store>> = {
  s3: new S3Store(withNoProps('S3Storage')),
  gcs: new GcsStore(withNoProps('GcsStorage')),
  alluxio: new AlluxioStore(withNoProps('AlluxioStorage')),
};

/** What a workload says of its stores. */
interface StoreRequest {
  readonly image: ImageTraits;
  readonly listed: readonly Store[];
  /** The history server's folder and store. `nearby` says that the server's Secrets are in this workload's namespace. */
  readonly eventLog?: { readonly uri: Uri; readonly store: Store; readonly nearby: boolean };
  readonly locations: readonly Location[];
  /** The conf of props and raw keys, before the stores add theirs. */
  readonly conf: Strings;
}

/** The stores of a workload. */
export interface Selection {
  readonly stores: Store[];
  /** Those that it may write its output to. */
  readonly writable: Store[];
  /** What the choice itself adds. The stores' own settings come on top. */
  readonly contributions: Contribution[];
  /** The event log is written with the history server's keys. */
  logsAsServer?: boolean;
}

function addLogStore(selection: Selection, { eventLog, image: { runtime, hasOwnJar } }: StoreRequest): void {
  if (!eventLog) return;
  const { stores, writable, contributions } = selection;
  const own = storeFor(eventLog.uri, stores);
  if (!own) {
    stores.push(eventLog.store);
    // A job that lists no store of this kind writes through the server's too, if that takes no staging volume.
    const [best] = Object.keys(eventLog.store.committers?.({ runtime, stores }) ?? {});
    if (best !== 'directory') writable.push(eventLog.store);
    return;
  }
  const forBucket = own.claims ? undefined : eventLog.store.beside?.(own, eventLog.uri);
  if (forBucket) return void stores.push(forBucket);

  const serversKeys = eventLog.nearby && eventLog.store.forEventLog?.(own, runtime);
  if (!serversKeys) return;
  selection.logsAsServer = hasOwnJar;
  if (hasOwnJar) contributions.push(serversKeys);
  const logKeys = { lent: hasOwnJar, bucketListed: own.claims !== undefined };
  contributions.push({ origin: 'historyServer', facts: [{ logKeys }] });
}

function addStoreOf({ at, uri }: Location, { stores, writable, contributions }: Selection, request: StoreRequest) {
  const { runtime, connectors } = request.image;
  const store = storeFor(uri, stores);
  if (store?.factsAbout) contributions.push({ origin: at, facts: [store.factsAbout(uri, at)] });
  const connector = store ? undefined : connectorFor(uri.scheme, runtime);
  if (!connector || !connectors.includes(connector)) return;

  const implied = IMPLIED[connector];
  if (implied) for (const list of [stores, writable]) list.push(implied);
  const prefix = `${HADOOP}fs.${connector === 'azure' ? 'azure' : CONNECTORS[connector].schemes?.(runtime)[0]}.`;
  const configuredByHand = Object.keys(request.conf).some((key) => key.startsWith(prefix));
  const label = implied?.label ?? (connector === 'azure' ? 'AzureStorage' : 'SwiftStorage');
  const unserved = { at, uri, store: label, configuredByHand };
  contributions.push({ origin: at, connectors: [connector], facts: [{ unserved }] });
}

/** Whether s3:// is left to a vendor's own file system. */
function hasOtherS3({ conf, listed }: StoreRequest): boolean {
  const named = conf[`${HADOOP}fs.s3.impl`]?.trim() ?? S3A_FILE_SYSTEM;
  return named !== S3A_FILE_SYSTEM || listed.some(({ schemes }) => schemes[0] === 's3');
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

/** Selects a workload's stores. */
export function selectStores(request: StoreRequest): Selection {
  const { image, locations } = request;
  const stores = unique(request.listed);
  const storeClaims = stores.flatMap(({ schemes, claims = ['*'] }) => claims.map((name) => `${schemes[0]}://${name}`));
  const contributions: Contribution[] = [{ origin: 'storage', facts: [{ storeClaims }] }];
  const selection: Selection = { stores, writable: [...stores], contributions };

  addLogStore(selection, request);
  const otherS3 = hasOtherS3(request);
  for (const location of locations)
    if (!otherS3 || location.uri.scheme !== 's3') addStoreOf(location, selection, request);
  if (!otherS3 && stores.some((store) => store instanceof S3Store)) contributions.push(s3AsS3a(image.runtime));
  return selection;
}
