// Only Iceberg's own clients take vended keys, or work on a table bucket. They are told all else as the stores have it.
import { type Connector, derive, hostOf, parseUri, type Settings, unique } from '../model';
import { HADOOP, isFalse, s3aOption } from '../spark';
import type { CatalogContext } from './catalog';
import type { Named } from './iceberg';

/** The clients for other clouds, by scheme. */
const CLIENTS: Readonly<Record<string, Connector>> = {
  gs: 'iceberg-gcp',
  abfs: 'iceberg-azure',
  abfss: 'iceberg-azure',
};

const ENCRYPTION: Readonly<Record<string, string>> = { AES256: 's3', 'SSE-KMS': 'kms', 'DSSE-KMS': 'dsse-kms' };

/** Iceberg's properties for what conf says of the warehouse's store. What the catalog sends with a table overrides them. */
export function ownClientSettings(
  { conf, stores }: CatalogContext,
  { uri, warehouse = '' }: { readonly uri: string; readonly warehouse?: string },
  { label }: Named,
) {
  const folder = parseUri(warehouse);
  // A catalog of AWS's has its tables on AWS, whatever store the workload has besides.
  const regionOnAws = /^(?:s3tables|glue)\.([\w-]+)\.amazonaws\.com$/.exec(hostOf(uri))?.[1];
  const option = (name: string) => s3aOption(conf, folder?.authority, name);
  const endpoint = regionOnAws ? undefined : option('endpoint');
  const scheme = isFalse(option('connection.ssl.enabled')) ? 'http' : 'https';
  const algorithm = option('encryption.algorithm') ?? option('server-side-encryption-algorithm');
  const encryption = ENCRYPTION[algorithm ?? ''];
  const key = option('encryption.key') ?? option('server-side-encryption.key');
  const gcsEndpoint = conf[`${HADOOP}fs.gs.storage.root.url`];
  const defaults: Settings = {
    's3.endpoint': endpoint && derive(endpoint, (known) => (known.includes('://') ? known : `${scheme}://${known}`)),
    's3.path-style-access': endpoint && option('path.style.access'),
    'client.region': regionOnAws ?? option('endpoint.region'),
    's3.sse.type': encryption,
    's3.sse.key': encryption?.endsWith('kms') ? key : undefined,
    'gcs.service.host': gcsEndpoint && derive(gcsEndpoint, (known) => known.replace(/\/$/, '')),
  };
  const misuse = {
    cause: 'vendedEncryption',
    at: `${label}.vendedCredentials`,
    value: 'true',
    detail: algorithm,
  } as const;
  const facts = algorithm && !encryption ? [{ misuses: [misuse] }] : [];
  const schemes = [folder?.scheme ?? '', ...stores.flatMap((store) => store.schemes)];
  return { defaults, facts, connectors: unique(schemes.flatMap((name) => CLIENTS[name] ?? [])) };
}
