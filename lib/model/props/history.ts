import type { Duration } from 'cdk8s';
import type { ISecret } from 'cdk8s-plus-27';
import type { Strings } from '../data';
import type { Resources } from './pod';
import type { CommonOptions } from './workload';

/** A way in from outside the cluster. The pages have no login, so put one in front with `annotations`. */
export interface HistoryIngress {
  /** The host name. */
  readonly host: string;
  /**
   * A sub-path, as `/history`. The controller must strip it: the annotations for ingress-nginx are written.
   * @default '/'
   */
  readonly path?: string;
  /** The Secret with the TLS certificate, or its name. */
  readonly tlsSecret?: ISecret | string;
  /**
   * The ingress class.
   * @default the cluster's
   */
  readonly className?: string;
  /** Annotations for the controller. */
  readonly annotations?: Strings;
}

/** The history server's props that are plain values. */
export interface HistoryOptions extends CommonOptions, Resources {
  /** The folder of the event logs, on one of its stores. It is created if it is not there. */
  readonly logDirectory: string;
  /**
   * How long a log is kept.
   * @default for ever
   */
  readonly retention?: Duration;
  /**
   * The most logs to keep. The oldest go first.
   * @default no bound
   */
  readonly maxLogs?: number;
  /**
   * Exposes it.
   * @default reachable only inside the cluster
   */
  readonly ingress?: HistoryIngress;
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

/** Where an Ingress serves the pages. `stripped` says that its controller is told to take the sub-path off. */
export function routeOf({ host, path, tlsSecret, className = 'nginx' }: HistoryIngress) {
  const origin = `${tlsSecret ? 'https' : 'http'}://${host}`;
  const prefix = path?.replace(/\/$/, '') || undefined;
  return {
    origin,
    prefix,
    url: origin + (prefix ?? ''),
    stripped: prefix !== undefined && className.includes('nginx'),
  };
}
