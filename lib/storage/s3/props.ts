import type { Duration } from 'cdk8s';
import type { ConfigMapKey, SecretKey } from '../../model';
import * as is from '../../model/shapes';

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
  readonly retryInterval?: Duration | string;
  /** The most connections of one JVM. Its thread pools are sized to fit. */
  readonly maxConnections?: number;
}

/** Parts of S3's API that some stores lack. */
export type S3Feature = 'bulkDelete' | 'changeDetection' | 'conditionalWrites' | 'listV2';

/** An S3 store's props, but for its credentials. */
export interface S3Settings {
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

/** The buckets of a store. */
export const bucketNames = is.list(is.textThat("a bucket's name, without s3a://", "'lake'", /^[\w][\w.-]*$/));
