import type { Contribution, HistoryIngress, HistoryOptions, Resolved } from '../model';
import { parseUri, prefixed, routeOf } from '../model';
import { seconds } from '../model/units';
import type { SessionServerKind } from '../spark';
import { storeFor } from '../storage/store';
import { fromProp } from './layers';
import { type EventLog, type Resolution, type ResolveRequest, UI_PORT } from './request';
import { resolve } from './resolve';
import { resourceSettings } from './settings';

/** A server's address inside the cluster. */
export function clusterUrl(scheme: string, { name, chart: { namespace }, ports }: Resolved): string {
  return `${scheme}://${namespace ? `${name}.${namespace}.svc` : name}:${Object.values(ports)[0]}`;
}

/** Resolves a Connect or Thrift server. */
export function resolveSession(request: ResolveRequest, server: SessionServerKind): Resolution {
  const { mainClass, portName, port } = server;
  const defaults = { [port.key]: port.usual, ...server.defaults(request.image.runtime) };
  return resolve(request, {
    identity: { kind: 'server', submitter: 'client', name: request.name, mainClass, arguments: [] },
    contributions: [{ origin: 'server', defaults }],
    ports: { [portName]: port, ...UI_PORT },
  });
}

function historySettings(props: HistoryOptions): Contribution[] {
  const { retention, maxLogs } = props;
  const maxAge = retention && `${seconds(retention)}s`;
  const cleaner = { enabled: (retention ?? maxLogs) ? true : undefined, maxAge, maxNum: maxLogs };
  // With the cleaner on, Spark's own default would delete after a week.
  const forEver = { 'spark.history.fs.cleaner.maxAge': maxLogs && '36500d' };
  return [
    fromProp(['logDirectory'], { conf: { 'spark.history.fs.logDirectory': props.logDirectory } }),
    fromProp(['memory'], { defaults: { 'spark.driver.memory': '1024m' } }),
    ...resourceSettings('driver', props, []),
    fromProp(['retention'], { conf: prefixed('spark.history.fs.cleaner.', cleaner), defaults: forEver }),
    ...(props.ingress ? [ingressSettings(props.ingress)] : []),
  ];
}

function ingressSettings(ingress: HistoryIngress): Contribution {
  const { origin, prefix, stripped } = routeOf(ingress);
  return fromProp(['ingress'], {
    conf: { 'spark.ui.proxyBase': prefix },
    defaults: { 'spark.ui.proxyRedirectUri': prefix && origin },
    facts: [{ ingress: { prefix, stripped, annotated: ingress.annotations !== undefined } }],
  });
}

/** Resolves a history server. */
export function resolveHistory(request: ResolveRequest<HistoryOptions>): Resolution<HistoryOptions> {
  const { name, props } = request;
  return resolve(request, {
    identity: { kind: 'history', submitter: 'client', name, arguments: [] },
    contributions: historySettings(props),
    ports: { http: { key: 'spark.history.ui.port', usual: 18080 } },
  });
}

/** What a job takes on to log to a history server. */
export function eventLogOf({ logDirectory: directory = '', stores, chart }: Resolution): EventLog {
  const uri = parseUri(directory);
  const store = uri && storeFor(uri, stores);
  return { directory, namespace: chart.namespace, through: uri && store && { uri, store } };
}
