import * as is from '../schema';
import { disk, Resources } from './pod';
import { CommonOptions } from './workload';

const host = is.required(is.objectName);
const path = is.textThat('a path of letters, digits, "-" and "_"', "'/history'", /^(?=\/)(\/[\w-]+)*\/?$/);

const ingress = {
  /** The host name. */
  host,
  /**
   * A sub-path, as `/history`. The controller must strip it: the annotations for ingress-nginx are written.
   * @default '/'
   */
  path,
  /** The Secret with the TLS certificate, or its name. */
  tlsSecret: is.reference,
  /**
   * The ingress class.
   * @default the cluster's
   */
  className: is.objectName,
  /** The namespace of the controller's pods, which may then reach the server. Required, unless `networkPolicy` has `allowFrom`. */
  controllerNamespace: is.namespace,
  /** Annotations for the controller. */
  annotations: is.annotations,
};

/** A way in from outside the cluster, through an Ingress. */
export interface HistoryIngress extends is.Props<typeof ingress> {}
export const HistoryIngress = is.object<HistoryIngress>(ingress);

const route = {
  /** The host name. */
  host,
  /** The Gateway. It must allow routes from the server's namespace. `sectionName` picks one of its listeners. */
  gateway: is.required(
    is.inline({ name: is.required(is.objectName), namespace: is.objectName, sectionName: is.objectName }),
  ),
  /**
   * The namespace of the pods that serve the Gateway, which may then reach the server.
   * @default the Gateway's
   */
  controllerNamespace: is.namespace,
  /**
   * A sub-path, as `/history`.
   * @default '/'
   */
  path,
  /**
   * Whether the Gateway serves the host by https.
   * @default true
   */
  https: is.flag,
};

/** A way in from outside the cluster, through the Gateway API. */
export interface HistoryRoute extends is.Props<typeof route> {}
export const HistoryRoute = is.object<HistoryRoute>(route);

const login = {
  /** The provider's issuer, under which it has `/.well-known/openid-configuration`. */
  issuerUrl: is.required(is.url),
  /** The id of a client whose redirect URL is the server's `url` followed by `/oauth2/callback`. */
  clientId: is.required(is.text),
  /** That client's secret. */
  clientSecret: is.required(is.secretKey),
  /** 16, 24 or 32 random characters, with which the session cookie is encrypted. */
  cookieSecret: is.required(is.secretKey),
  /** The domains of the addresses that may come in. `'*'` is everyone whom the provider knows. */
  emailDomains: is.list(is.textThat('a domain with no "@", or "*"', "'example.com'", /^(\*|(\*?\.)?[\w.-]+)$/)),
  /** The groups that may come in, as in the provider's `groups` claim. */
  groups: is.list(is.text),
  /** The provider's private CA, as PEM. */
  caCertificate: is.secretOrConfigMapKey,
  /**
   * The image of oauth2-proxy.
   * @default its project's own, at 7.15.6
   */
  image: is.imageReference,
  /** More flags for oauth2-proxy, as `--cookie-expire=8h`. They come after ours. */
  flags: is.list(
    is.hidden(is.textThat('a flag that holds no secret', "'--cookie-expire=8h'", /^--(?![\w-]*(secret|password)=)\w/)),
  ),
};

/** Authentication through OpenID Connect (OIDC). Give `emailDomains`, `groups` or both, to say who is allowed in. */
export interface HistoryLogin extends is.Props<typeof login> {}
export const HistoryLogin = is.object<HistoryLogin>(login);

const history = {
  /** The folder of the event logs, on one of its stores. It is created if it is not there. */
  logDirectory: is.required(is.folder),
  /**
   * How long a log is kept.
   * @default for ever
   */
  retention: is.duration,
  /**
   * The most logs to keep. The oldest go first.
   * @default no bound
   */
  maxLogs: is.whole(1),
  /**
   * Compacts a log that has more files than this. Its older files lose the finished jobs, stages and tasks for good.
   * @default every log stays whole
   */
  maxLogFiles: is.whole(1),
  /**
   * Keeps its index on a new PVC, so that a new pod need not read every log again.
   * @default on the pod's disk, or in memory on Spark 3.2
   */
  index: is.inline(disk),
  /**
   * Exposes it through an Ingress.
   * @default none
   */
  ingress: HistoryIngress,
  /**
   * Exposes it through an HTTPRoute.
   * @default none
   */
  route: HistoryRoute,
  /**
   * Requires OIDC authentication, through oauth2-proxy, and closes its own port to other pods. Required with `ingress` or `route`.
   * @default the pods of its namespace may read every log
   */
  login: HistoryLogin,
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  name: is.dnsLabel,
};

/** The history server's props that are plain values. */
export interface HistoryOptions extends CommonOptions, Resources, is.Props<typeof history> {}
export const HistoryOptions = is.object<HistoryOptions>({
  ...CommonOptions.declared,
  ...Resources.declared,
  ...history,
});
