import type { SecretKey } from '../../model';
import * as is from '../../model/schema';

/** Server-side encryption: with S3's own keys, with KMS, or with a key that each request carries. */
export type S3Encryption =
  | { readonly algorithm: 'SSE-S3' }
  | { readonly algorithm: 'SSE-KMS'; readonly kmsKey?: string }
  | { readonly algorithm: 'SSE-C'; readonly customerKey: SecretKey };

const limits = {
  /** Retries of a request that failed or was throttled. */
  retries: is.whole(0),
  /** The first wait before a retry. */
  retryInterval: is.duration,
  /** The most connections of one JVM. Its thread pools are sized to fit. */
  maxConnections: is.whole(8),
};

/** How hard S3A presses a store, and how long it keeps trying. */
export interface S3Throttling extends is.Props<typeof limits> {}
export const S3Throttling = is.object<S3Throttling>(limits);

/** Parts of S3's API that some stores lack. */
export type S3Feature = 'bulkDelete' | 'changeDetection' | 'conditionalWrites' | 'listV2';

/** The buckets of a store. */
export const bucketNames = is.list(is.textThat("a bucket's name, without s3a://", "'lake'", /^[\w][\w.-]*$/));

const ENDPOINT = /^\s*(https?:\/\/)?[\w.[\]:-]+(?<!:)(\/[^\s@?]*)?\s*$/i;

const settings = {
  /**
   * The store's URL as pods reach it. With no scheme it is https.
   * @default AWS
   */
  endpoint: is.hidden(is.textThat('a URL with no keys in it', "'https://s3.example.com:9000'", ENDPOINT)),
  /**
   * The region that requests are signed for.
   * @default found by S3A on AWS, and 'us-east-1' elsewhere
   */
  region: is.region,
  /**
   * The buckets that these settings are for, so that one job can use several endpoints or identities.
   * @default every bucket that no other store names
   */
  buckets: bucketNames,
  /**
   * Puts the bucket in the path, and not in the host name.
   * @default true, except on AWS
   */
  pathStyle: is.flag,
  /** PEM certificates of a private CA. Every JVM trusts them, besides the public ones. */
  caCertificate: is.secretOrConfigMapKey,
  /**
   * Encryption of what is written.
   * @default the bucket's own setting
   */
  encryption: is.variant<S3Encryption>('algorithm', {
    'SSE-S3': {},
    'SSE-KMS': { kmsKey: is.text },
    'SSE-C': { customerKey: is.required(is.secretKey) },
  }),
  /** Other limits than S3A's. */
  throttling: S3Throttling,
  /** What the store cannot do, so that S3A does without. */
  lacks: is.list(is.oneOf<S3Feature>('bulkDelete', 'changeDetection', 'conditionalWrites', 'listV2')),
  /**
   * The store is eventually consistent, as Swift is. Only the staging committers are safe then.
   * @default false
   */
  eventuallyConsistent: is.flag,
  /**
   * Other jobs write under the same path at the same time. A job that ends then aborts no unfinished upload, and a
   * prebuilt image is refused the committers that would lose rows. Give the bucket a lifecycle rule for uploads.
   * @default false
   */
  concurrentWriters: is.flag,
};

/** An S3 store's props, but for its credentials. */
export interface S3Settings extends is.Props<typeof settings> {}
export const S3Settings = is.object<S3Settings>(settings);
