import type { Duration } from 'cdk8s';
import { type ConfigMapKey, type SecretKey, secretKey, secretOrConfigMapKey } from '../core/references';
import { duration, flag, hidden, list, object, oneOf, required, text, textThat, variant, whole } from '../core/shape';
import { type S3Credentials, s3Credentials } from './s3-credentials';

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
   * Other jobs write under the same path at the same time. A job that ends then aborts no unfinished upload, and an
   * image made elsewhere is refused the committers that would lose rows. Give the bucket a lifecycle rule for uploads.
   * @default false
   */
  readonly concurrentWriters?: boolean;
}

/** The shape of `S3StorageProps`. */
export const s3StorageProps = object<S3StorageProps>({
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
