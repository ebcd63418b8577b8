// From one store's props to S3A's options, which are its keys without `fs.s3a.`.
import { defined, derive, mapValues, type Runtime, type Settings } from '../../model';
import { milliseconds } from '../../model/units';
import { fromEnv } from '../../spark';
import { DEFAULT_CHAIN, type S3Access, type Signer } from './credentials';
import { awsUrl, GLOBAL_ENDPOINT, onAws, ownSts, regionAt, urlOf } from './endpoints';
import type { S3Feature, S3Settings } from './props';

/** A store's props, with its credentials as a plain value. */
export type S3Props = S3Settings & { readonly credentials?: Signer };

/** All that a store sets. */
export interface S3Options {
  /** What the user asked for. */
  readonly asked: Settings;
  /** What follows from that. */
  readonly implied: Settings;
  readonly access: Omit<S3Access, 'options'>;
  /** Whether its credentials come from STS. */
  readonly usesSts: boolean;
}

/** `suffix` keeps the variables of two stores in one pod apart. */
export function s3Options(props: S3Props, runtime: Runtime, suffix: string, stsByHand = false): S3Options {
  const { endpoint, region, credentials, pathStyle, encryption, throttling = {}, lacks = [] } = props;
  const { options, ...access } = (credentials?.kind ?? DEFAULT_CHAIN).access(runtime, suffix);
  const customerKey = encryption?.algorithm === 'SSE-C' ? encryption.customerKey : undefined;
  const kmsKey = encryption?.algorithm === 'SSE-KMS' ? encryption.kmsKey : undefined;
  const [algorithmOption, keyOption] = runtime.s3EncryptionKeys
    ? ['encryption.algorithm', 'encryption.key']
    : ['server-side-encryption-algorithm', 'server-side-encryption.key'];
  const interval = throttling.retryInterval && `${milliseconds(throttling.retryInterval)}ms`;
  const unless = (feature: S3Feature, value: string | false) => (lacks.includes(feature) ? value : undefined);
  const fromEndpoint = (compute: (url: string) => unknown) =>
    endpoint && derive(endpoint, (known) => `${compute(known)}`);

  const assumesRole = 'assumed.role.arn' in options;
  const sts = assumesRole && endpoint && !stsByHand ? ownSts(endpoint, region ?? 'us-east-1', runtime) : undefined;
  // Spark 3 fills in the global endpoint unless a region is set for all buckets, and that serves no newer region.
  const needsRegionalEndpoint = !runtime.regionSelectsEndpoint || (runtime.awsSdk === 1 && props.buckets?.length);

  const asked: Settings = {
    ...(credentials && options),
    endpoint: fromEndpoint(urlOf),
    'endpoint.region': region,
    'path.style.access': pathStyle,
    [algorithmOption]: encryption?.algorithm.replace('SSE-S3', 'AES256'),
    [keyOption]: customerKey ? fromEnv(`S3_ENCRYPTION_SECRET${suffix}`) : kmsKey,
    'retry.limit': throttling.retries,
    'retry.throttle.limit': throttling.retries,
    'retry.interval': interval,
    'retry.throttle.interval': interval,
    'connection.maximum': throttling.maxConnections,
    'multiobjectdelete.enable': unless('bulkDelete', false),
    'change.detection.mode': unless('changeDetection', 'none'),
    'list.version': unless('listV2', '1'),
    'create.conditional.enabled': runtime.conditionalCreate ? unless('conditionalWrites', false) : undefined,
  };
  const implied: Settings = {
    ...(!credentials && options),
    ...sts?.options,
    endpoint: region && !endpoint && needsRegionalEndpoint ? awsUrl('s3', region) : undefined,
    'endpoint.region': region ? undefined : fromEndpoint(regionAt),
    'path.style.access': fromEndpoint((url) => !onAws(url)),
    'connection.ssl.enabled': fromEndpoint((url) => urlOf(url).startsWith('https:')),
    'threads.max': throttling.maxConnections && Math.floor(throttling.maxConnections / 2),
  };
  // The STS client takes its region from the environment alone, which only an identity on EKS fills in.
  const stsRegion = assumesRole ? (region ?? ('access.key' in options ? 'us-east-1' : undefined)) : undefined;
  const env = {
    ...access.env,
    AWS_REGION: stsRegion,
    AWS_ENDPOINT_URL_STS: sts?.variable,
    [`S3_ENCRYPTION_SECRET${suffix}`]: customerKey,
  };
  return {
    asked: defined(asked),
    implied: defined(implied),
    access: { ...access, env },
    usesSts: assumesRole || access.accountAnnotations !== undefined,
  };
}

/** The values that keep a bucket from inheriting another store's options. Those that do no harm there are left. */
export function undoing(other: S3Options, { region }: S3Props): Settings {
  const inherited = { ...other.implied, ...other.asked };
  const undone = mapValues(inherited, (_, option) => {
    if (/^endpoint|encryption|\.(key|token)$|^assumed\.role\.(sts|session)\./.test(option)) return '';
    return { 'path.style.access': false, 'connection.ssl.enabled': true }[option];
  });
  // With neither an endpoint nor a region, the SDK would ask the node's metadata service for one.
  const searches = !region && ('endpoint' in undone || 'endpoint.region' in undone);
  return searches ? { ...undone, endpoint: GLOBAL_ENDPOINT } : undone;
}
