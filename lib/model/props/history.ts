import type { Duration, Size } from 'cdk8s';
import type { Strings } from '../data';
import type { ConfigMapKey, Reference, SecretKey } from '../references';
import type { Resources } from './pod';
import type { CommonOptions } from './workload';

/** A way in from outside the cluster, through an Ingress. */
export interface HistoryIngress {
  /** The host name. */
  readonly host: string;
  /**
   * A sub-path, as `/history`. The controller must strip it: the annotations for ingress-nginx are written.
   * @default '/'
   */
  readonly path?: string;
  /** The Secret with the TLS certificate, or its name. */
  readonly tlsSecret?: Reference;
  /**
   * The ingress class.
   * @default the cluster's
   */
  readonly className?: string;
  /** The namespace of the controller's pods, which may then reach the server. Required, unless `networkPolicy` has `allowFrom`. */
  readonly controllerNamespace?: string;
  /** Annotations for the controller. */
  readonly annotations?: Strings;
}

/** A way in from outside the cluster, through the Gateway API. */
export interface HistoryRoute {
  /** The host name. */
  readonly host: string;
  /** The Gateway. It must allow routes from the server's namespace. `sectionName` picks one of its listeners. */
  readonly gateway: { readonly name: string; readonly namespace?: string; readonly sectionName?: string };
  /**
   * The namespace of the pods that serve the Gateway, which may then reach the server.
   * @default the Gateway's
   */
  readonly controllerNamespace?: string;
  /**
   * A sub-path, as `/history`.
   * @default '/'
   */
  readonly path?: string;
  /**
   * Whether the Gateway serves the host by https.
   * @default true
   */
  readonly https?: boolean;
}

/** A login through OpenID Connect. Give `emailDomains`, `groups` or both, to say who may come in. */
export interface HistoryLogin {
  /** The provider's issuer, under which it has `/.well-known/openid-configuration`. */
  readonly issuerUrl: string;
  /** The id of a client whose redirect URL is the server's `url` followed by `/oauth2/callback`. */
  readonly clientId: string;
  /** That client's secret. */
  readonly clientSecret: SecretKey;
  /** 16, 24 or 32 random characters, with which the session cookie is encrypted. */
  readonly cookieSecret: SecretKey;
  /** The domains of the addresses that may come in. `'*'` is everyone whom the provider knows. */
  readonly emailDomains?: readonly string[];
  /** The groups that may come in, as in the provider's `groups` claim. */
  readonly groups?: readonly string[];
  /** The provider's private CA, as PEM. */
  readonly caCertificate?: SecretKey | ConfigMapKey;
  /**
   * The image of oauth2-proxy.
   * @default its project's own, at 7.15.6
   */
  readonly image?: string;
  /** More flags for oauth2-proxy, as `--cookie-expire=8h`. They come after ours. */
  readonly flags?: readonly string[];
}

/** The history server's props that are plain values. */
export interface HistoryOptions extends CommonOptions, Resources {
  /** The folder of the event logs, on one of its stores. It is created if it is not there. */
  readonly logDirectory: string;
  /**
   * How long a log is kept.
   * @default for ever
   */
  readonly retention?: Duration | string;
  /**
   * The most logs to keep. The oldest go first.
   * @default no bound
   */
  readonly maxLogs?: number;
  /**
   * Compacts a log that has more files than this. Its older files lose the finished jobs, stages and tasks for good.
   * @default every log stays whole
   */
  readonly maxLogFiles?: number;
  /**
   * Keeps its index on a new claim, so that a new pod need not read every log again.
   * @default on the pod's disk, or in memory on Spark 3.2
   */
  readonly index?: { readonly size: Size | string; readonly storageClassName?: string };
  /**
   * Exposes it through an Ingress.
   * @default none
   */
  readonly ingress?: HistoryIngress;
  /**
   * Exposes it through an HTTPRoute.
   * @default none
   */
  readonly route?: HistoryRoute;
  /**
   * Puts it behind a login, and closes its own port to other pods. Required with `ingress` or `route`.
   * @default the pods of its namespace may read every log
   */
  readonly login?: HistoryLogin;
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

/** The sub-path of a way in, without a "/" at its end. */
export const prefixOf = ({ path }: { readonly path?: string }) => path?.replace(/\/$/, '') || undefined;

/** Whether an Ingress has a sub-path, and a controller that can be told to take it off. */
export function isStripped(ingress: HistoryIngress): boolean {
  return prefixOf(ingress) !== undefined && (ingress.className ?? 'nginx').includes('nginx');
}

/** Where the pages are reached from outside the cluster, if they are. */
export function addressOf({ route, ingress }: Partial<HistoryOptions>) {
  const way = route ?? ingress;
  if (!way) return undefined;
  const secure = route ? route.https !== false : ingress?.tlsSecret !== undefined;
  const origin = `${secure ? 'https' : 'http'}://${way.host}`;
  const prefix = prefixOf(way);
  return { secure, origin, prefix, url: origin + (prefix ?? '') };
}
