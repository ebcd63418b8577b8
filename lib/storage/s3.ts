import type { Duration } from 'cdk8s';
import { type Contribution, fromEnv, HADOOP, type Settings } from '../core/contribution';
import { mapValues, prefixed } from '../core/data';
import { digest } from '../core/digest';
import { type ConfigMapKey, type SecretKey, secretKey, secretOrConfigMapKey } from '../core/references';
import { duration, flag, hidden, list, object, oneOf, required, text, textThat, variant, whole } from '../core/shape';
import { derive } from '../core/tokens';
import { milliseconds } from '../core/units';
import type { Uri } from '../core/uri';
import type { Runtime } from '../core/versions';
import { podIdentity, type S3Credentials, s3Credentials } from './s3-credentials';
import { type Committers, Storage, type StoreContext } from './storage';

/** Server-side encryption: with S3's own keys, with KMS, or with a key that each request carries. */
export type S3Encryption =
  | { readonly algorithm: 'SSE-S3' }
  | { readonly algorithm: 'SSE-KMS'; readonly kmsKey?: string }
  | { readonly algorithm: 'SSE-C'; readonly customerKey: SecretKey };

/** How hard S3A presses a store, and how long it keeps trying. */
export interface S3Throttling {
  /** Retries of a request that failed or was throttled. */
  readonly retries?: number;
  /** The first wait before a retry. */
  readonly retryInterval?: Duration;
  /** The most connections of one JVM. Its thread pools are sized to fit. */
  readonly maxConnections?: number;
}

/** Parts of S3's API that some stores lack. */
export type S3Feature = 'bulkDelete' | 'changeDetection' | 'conditionalWrites' | 'listV2';

/** Props of `S3Storage`. */
export interface S3StorageProps {
  /**
   * The store's URL as pods reach it. With no scheme it is https.
   * @default AWS
   */
  readonly endpoint?: string;
  /**
   * The region that requests are signed for.
   * @default found by S3A on AWS, and 'us-east-1' elsewhere
   */
  readonly region?: string;
  /**
   * How pods sign in.
   * @default the pod's identity
   */
  readonly credentials?: S3Credentials;
  /**
   * The buckets that these settings are for, so that one job can use several endpoints or identities.
   * @default every bucket that no other store names
   */
  readonly buckets?: readonly string[];
  /**
   * Puts the bucket in the path, and not in the host name.
   * @default true, except on AWS
   */
  readonly pathStyle?: boolean;
  /** PEM certificates of a private CA. Every JVM trusts them, besides the public ones. */
  readonly caCertificate?: SecretKey | ConfigMapKey;
  /**
   * Encryption of what is written.
   * @default the bucket's own setting
   */
  readonly encryption?: S3Encryption;
  /** Other limits than S3A's. */
  readonly throttling?: S3Throttling;
  /** What the store cannot do, so that S3A does without. */
  readonly lacks?: readonly S3Feature[];
  /**
   * Listings can lag behind writes, as on Swift. Only the staging committers are safe then.
   * @default false
   */
  readonly eventuallyConsistent?: boolean;
  /**
   * Other jobs write under the same path at the same time, so a job that ends must leave their uploads alone. Give
   * the bucket a lifecycle rule for abandoned uploads.
   * @default false
   */
  readonly concurrentWriters?: boolean;
}

const shape = object<S3StorageProps>({
  endpoint: hidden(
    textThat(
      'a URL with no keys in it',
      "'https://s3.example.com:9000'",
      /^\s*(https?:\/\/)?[\w.[\]:-]+(?<!:)(\/[^\s@?]*)?\s*$/i,
    ),
  ),
  region: textThat("a region's name", "'eu-west-1'", /^[\w-]+$/),
  credentials: s3Credentials,
  buckets: list(textThat("a bucket's name, without s3a://", "'lake'", /^[\w][\w.-]*$/)),
  pathStyle: flag,
  caCertificate: secretOrConfigMapKey,
  encryption: variant('algorithm', {
    'SSE-S3': {},
    'SSE-KMS': { kmsKey: text },
    'SSE-C': { customerKey: required(secretKey) },
  }),
  throttling: object<S3Throttling>({ retries: whole(0), retryInterval: duration, maxConnections: whole(8) }),
  lacks: list(oneOf('bulkDelete', 'changeDetection', 'conditionalWrites', 'listV2')),
  eventuallyConsistent: flag,
  concurrentWriters: flag,
});

const urlOf = (endpoint: string) =>
  endpoint
    .trim()
    .replace(/\/+$/, '')
    .replace(/^(https?:\/\/)?/i, (scheme) => scheme.toLowerCase() || 'https://');
const onAws = (endpoint: string) => /\.amazonaws\.com(\.cn)?(:\d+)?$/.test(urlOf(endpoint));
const awsRegionIn = (endpoint: string) => /[./-]([a-z]{2}(-[a-z]+)+-\d)\./.exec(endpoint)?.[1];

const S3A = `${HADOOP}fs.s3a.`;

/** Amazon S3, or any store with its API. */
export class S3Storage extends Storage<S3StorageProps> {
  /** @internal */
  readonly _schemes = ['s3a'];
  /** @internal */
  readonly _claims = this._props?.buckets?.length ? this._props.buckets : undefined;

  constructor(props: S3StorageProps = {}) {
    super('S3Storage', shape, props);
  }

  /** @internal */
  protected _settings({ caCertificate }: S3StorageProps, { runtime, stores }: StoreContext): Contribution[] {
    const siblings = stores.filter((store) => store instanceof S3Storage);
    const suffixOf = (store: S3Storage) =>
      store._claims ? `_${derive(store._claims, (buckets) => digest(buckets.join()).toUpperCase())}` : '';
    const { asked, implied, access } = this.options(runtime, suffixOf(this));

    // A bucket inherits from the store for all buckets whatever it does not set.
    const catchAll = this._claims && siblings.find((store) => !store._claims)?.options(runtime, '');
    const inherited = mapValues({ ...catchAll?.implied, ...catchAll?.asked }, (value, option) =>
      value === undefined ? undefined : unset(option),
    );
    const scoped = (options: Settings): Settings =>
      Object.assign(
        {},
        ...(this._claims ?? ['']).map((bucket) => prefixed(bucket ? `${S3A}bucket.${bucket}.` : S3A, options)),
      );

    return [
      {
        ...access,
        origin: 'S3Storage',
        conf: scoped(asked),
        defaults: scoped({ ...inherited, ...mapValues(implied, (value) => value) }),
        trust: caCertificate && [caCertificate],
        connectors: ['s3'],
      },
    ];
  }

  /** @internal */
  override _committers({ runtime, stores }: StoreContext): Committers {
    const { eventuallyConsistent, concurrentWriters } = this._props ?? {};
    const limits = stores.flatMap((store) =>
      store instanceof S3Storage ? (store._props?.throttling?.maxConnections ?? []) : [],
    );
    const select = (name: string, tuning: Settings = {}) => ({
      conf: {
        [`${HADOOP}mapreduce.outputcommitter.factory.scheme.s3a`]:
          'org.apache.hadoop.fs.s3a.commit.S3ACommitterFactory',
        [`${S3A}committer.name`]: name,
        [`${S3A}committer.magic.enabled`]: name === 'magic',
        [`${S3A}committer.abort.pending.uploads`]: concurrentWriters ? false : undefined,
      },
      defaults: { [`${S3A}committer.threads`]: Math.min(32, ...limits.map((limit) => limit >> 2)), ...tuning },
    });
    const inMemory = { [`${S3A}committer.magic.track.commits.in.memory.enabled`]: runtime.magicInMemory || undefined };
    const magicIsSafe = !eventuallyConsistent && (!concurrentWriters || runtime.magicIsolatesJobs);
    return {
      ...(magicIsSafe && { magic: select('magic', inMemory) }),
      directory: select('directory'),
      partitioned: select('partitioned'),
      // It finds a task's files by listing, and jobs share one `_temporary`.
      ...(!eventuallyConsistent && !concurrentWriters && { file: { conf: { [`${S3A}committer.name`]: 'file' } } }),
    };
  }

  /** @internal Spark's own checkpoint writer renames, which on S3 is a copy that can be cut short. */
  override _checkpointManager({ abortableCheckpoints }: Runtime): string | undefined {
    return abortableCheckpoints
      ? 'org.apache.spark.internal.io.cloud.AbortableStreamBasedCheckpointFileManager'
      : undefined;
  }

  /** @internal */
  override _beside(other: Storage, { authority }: Uri): Storage | undefined {
    const endpoints = [this, other as S3Storage].map(({ _props }) => urlOf(_props?.endpoint ?? ''));
    return endpoints[0] === endpoints[1] ? undefined : new S3Storage({ ...this._props, buckets: [authority] });
  }

  /** S3A's options without their prefix: those that the user asked for, and those that follow from them. */
  private options(runtime: Runtime, suffix: string) {
    const { endpoint, region, credentials, pathStyle, encryption, throttling = {}, lacks = [] } = this._props ?? {};
    const { options, ...access } = (credentials?._grant ?? podIdentity)(runtime, suffix);
    const customerKey = encryption?.algorithm === 'SSE-C' ? encryption.customerKey : undefined;
    const kmsKey = encryption?.algorithm === 'SSE-KMS' ? encryption.kmsKey : undefined;
    const [algorithmOption, keyOption] = runtime.s3EncryptionKeys
      ? ['encryption.algorithm', 'encryption.key']
      : ['server-side-encryption-algorithm', 'server-side-encryption.key'];
    const interval = throttling.retryInterval && `${milliseconds(throttling.retryInterval)}ms`;
    const unless = (feature: S3Feature, value: string | false) => (lacks.includes(feature) ? value : undefined);
    const fromEndpoint = (compute: (url: string) => unknown) =>
      endpoint && derive(endpoint, (known) => `${compute(known)}`);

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
      'endpoint.region': region ? undefined : fromEndpoint((url) => (onAws(url) && awsRegionIn(url)) || 'us-east-1'),
      'path.style.access': fromEndpoint((url) => !onAws(url)),
      'connection.ssl.enabled': fromEndpoint((url) => urlOf(url).startsWith('https:')),
      'threads.max': throttling.maxConnections && throttling.maxConnections >> 1,
    };
    // The STS client takes its region from the environment alone, which only an identity on EKS fills in.
    const stsRegion =
      'assumed.role.arn' in options ? (region ?? ('access.key' in options ? 'us-east-1' : undefined)) : undefined;
    const env = { ...access.env, AWS_REGION: stsRegion, [`S3_ENCRYPTION_SECRET${suffix}`]: customerKey };
    return { asked, implied, access: { ...access, env } };
  }
}

/** The value that undoes an inherited option. Undefined for one that does no harm in another bucket. */
function unset(option: string): string | boolean | undefined {
  if (/^endpoint$|encryption|\.(key|token)$/.test(option)) return '';
  // An empty region would make the SDK ask the node's metadata service.
  return { 'endpoint.region': 'us-east-1', 'path.style.access': false, 'connection.ssl.enabled': true }[option];
}
