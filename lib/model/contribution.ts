import type { Strings } from './data';
import type { Facts, Visitor } from './facts';
import type { ConfigMapKey, EnvValue, Reference, SecretKey } from './references';
import type { Connector } from './runtime';

/** Conf by its full Spark key. Undefined sets nothing. */
export type Settings = Readonly<Record<string, string | number | boolean | undefined>>;

/** A volume with the place where it is mounted. */
export interface MountedVolume {
  /** Volumes of one name are mounted once. */
  readonly name: string;
  readonly path: string;
  /** The volume as in a pod spec, without its name. */
  readonly source: object;
  readonly readOnly?: boolean;
  readonly subPath?: string;
  /** Keeps it off the executors. */
  readonly driverOnly?: boolean;
  /** The object that it comes from, so that its namespace and access mode are checked. */
  readonly from?: Reference;
}

/**
 * What one part (a store, credentials, a committer, a prop) adds to a workload. It reaches every pod and init container.
 *
 * A secret goes in as an `env` entry from a Secret, and conf refers to it with `fromEnv(name)`.
 */
export interface Contribution {
  /** Who sets this, in words for messages: `executor.memory`, `S3Storage`. */
  readonly origin: string;
  /** The path of the prop that it comes from. Its conf ranks as the layer that gave that prop. */
  readonly prop?: readonly string[];
  /** A person typed its keys, so they may be misspelt or hold a secret. */
  readonly typed?: boolean;
  /** What the user asked for. Another value for the same key is a clash. */
  readonly conf?: Settings;
  /** The library's own choices, which give way to anything that the user sets. */
  readonly defaults?: Settings;
  /** Items for comma-separated keys, or Java options, added to whatever else the key holds. */
  readonly append?: Strings;
  readonly env?: Readonly<Record<string, EnvValue | undefined>>;
  readonly volumes?: readonly MountedVolume[];
  readonly podLabels?: Strings;
  /** Annotations for the service account, which give the pods a cloud identity. */
  readonly accountAnnotations?: Strings;
  /** PEM certificates that every JVM trusts, besides the public ones. */
  readonly trust?: readonly (SecretKey | ConfigMapKey)[];
  /** The Secrets and ConfigMaps that a container beside Spark's reads. */
  readonly alsoReads?: readonly Reference[];
  readonly visitors?: readonly Visitor[];
  readonly connectors?: readonly Connector[];
  /** More jars for a built image, as `group:artifact:version[:classifier]`. */
  readonly packages?: readonly string[];
  readonly facts?: readonly Facts[];
}
