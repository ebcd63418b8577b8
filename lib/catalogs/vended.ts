// Only Iceberg's own S3 client takes vended keys. It is told all else as the store of the warehouse's bucket has it.
import { derive, type Facts, type Settings, type Strings } from '../model';
import { isFalse, s3aOption } from '../spark';
import type { Named } from './iceberg';

const ENCRYPTION: Readonly<Record<string, string>> = { AES256: 's3', 'SSE-KMS': 'kms', 'DSSE-KMS': 'dsse-kms' };

/** Iceberg's properties for what S3A's conf says of a bucket. What the catalog sends with a table overrides them. */
export function vendedSettings(conf: Strings, bucket: string | undefined, { label }: Named) {
  const option = (name: string) => s3aOption(conf, bucket, name);
  const endpoint = option('endpoint');
  const scheme = isFalse(option('connection.ssl.enabled')) ? 'http' : 'https';
  const algorithm = option('encryption.algorithm') ?? option('server-side-encryption-algorithm');
  const encryption = ENCRYPTION[algorithm ?? ''];
  const key = option('encryption.key') ?? option('server-side-encryption.key');
  const defaults: Settings = {
    's3.endpoint': endpoint && derive(endpoint, (known) => (known.includes('://') ? known : `${scheme}://${known}`)),
    's3.path-style-access': option('path.style.access'),
    'client.region': option('endpoint.region'),
    's3.sse.type': encryption,
    's3.sse.key': encryption?.endsWith('kms') ? key : undefined,
  };
  const flaw = {
    at: `${label}.vendedCredentials`,
    value: 'true',
    why: `The store asks for ${algorithm}, and Iceberg's own client would write the tables without it.`,
    fix: 'Leave vendedCredentials out, or encrypt with SSE-S3 or SSE-KMS.',
  };
  const facts: Facts[] = algorithm && !encryption ? [{ flaws: [flaw] }] : [];
  return { defaults, facts };
}
