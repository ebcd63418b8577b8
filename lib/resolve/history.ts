import {
  addressOf,
  type Contribution,
  type HistoryLogin,
  type HistoryOptions,
  isStripped,
  type Misuse,
  parseUri,
  prefixed,
  prefixOf,
  pvcSource,
  serverMarkOf,
  targetOf,
  type Visitor,
} from '../model';
import { mebibytes, seconds } from '../model/units';
import { IN_OWN_POD, OURS } from '../spark';
import { storeFor } from '../storage/store';
import { fromProp } from './layers';
import type { EventLog, Resolution, ResolveRequest } from './request';
import { resolve } from './resolve';
import { javaCommandLine, resourceSettings } from './settings';

const INDEX = '/var/data/history-index';

function cleanUpSettings({ retention, maxLogs, maxLogFiles }: HistoryOptions): Contribution[] {
  const maxAge = retention && `${seconds(retention)}s`;
  const cleaner = { enabled: (retention ?? maxLogs) ? true : undefined, maxAge, maxNum: maxLogs };
  // With the cleaner on, Spark's own default would delete after a week.
  const forEver = { 'spark.history.fs.cleaner.maxAge': maxLogs && '36500d' };
  return [
    fromProp(['retention'], { conf: prefixed('spark.history.fs.cleaner.', cleaner), defaults: forEver }),
    fromProp(['maxLogFiles'], { conf: { 'spark.history.fs.eventLog.rolling.maxFilesToRetain': maxLogFiles } }),
  ];
}

function indexSettings({ name: claimName, props: { index }, image }: ResolveRequest<HistoryOptions>): Contribution {
  const { rocksDbIndex } = image.runtime;
  if (!index && !rocksDbIndex) return { origin: 'index' };
  const defaults = prefixed('spark.history.store.', {
    path: INDEX,
    'hybridStore.diskBackend': rocksDbIndex ? 'ROCKSDB' : undefined,
    // This bounds the opened applications only, so the rest is left for the list of them all.
    maxDiskUsage: index && `${Math.ceil(mebibytes(index.size) * 0.8)}m`,
  });
  const source = index ? pvcSource(claimName) : { emptyDir: {} };
  return { origin: 'index', defaults, volumes: [{ name: 'history-index', path: INDEX, source }] };
}

function addressSettings(props: HistoryOptions): Contribution {
  const { ingress, route, login } = props;
  const { origin, prefix } = addressOf(props) ?? {};
  const hasTwoPaths = ingress && route && prefixOf(ingress) !== prefix;
  const misuses: Misuse[] = hasTwoPaths ? [{ cause: 'twoPaths', at: 'route.path', value: route.path }] : [];
  const through = ingress && { prefix, stripped: isStripped(ingress), annotated: ingress.annotations !== undefined };
  // Without it, Spark sends a browser on by plain http, and outside the sub-path.
  const redirects = (prefix ?? route ?? login) ? origin : undefined;
  return fromProp([route ? 'route' : 'ingress'], {
    conf: { 'spark.ui.proxyBase': prefix },
    defaults: { 'spark.ui.proxyRedirectUri': redirects },
    visitors: controllersOf(props),
    facts: [{ misuses, ingress: through, stored: { ingress: { annotations: ingress?.annotations } } }],
  });
}

function controllersOf({ ingress, route }: HistoryOptions): Visitor[] {
  const controller = (way: string, namespace: Visitor['namespace']) => [
    { at: `${way}.controllerNamespace`, port: 'http', namespace },
  ];
  return [
    ...(ingress ? controller('ingress', ingress.controllerNamespace) : []),
    ...(route ? controller('route', route.controllerNamespace ?? route.gateway.namespace ?? true) : []),
  ];
}

function loginSettings(login: HistoryLogin, prefix: string | undefined): Contribution {
  const { clientSecret, cookieSecret, caCertificate, emailDomains = [], groups = [] } = login;
  const misuses: Misuse[] = [];
  if (emailDomains.length + groups.length === 0) misuses.push({ cause: 'loginForNobody', at: 'login' });
  if (prefix) misuses.push({ cause: 'loginUnderPath', at: 'login', value: prefix });
  const alsoReads = [clientSecret, cookieSecret, ...(caCertificate ? [caCertificate] : [])].map(targetOf);
  // Spark then listens to its own pod only.
  return { origin: 'login', env: { SPARK_LOCAL_IP: '127.0.0.1' }, alsoReads, facts: [{ misuses }] };
}

/** Resolves a history server. */
export function resolveHistory(request: ResolveRequest<HistoryOptions>): Resolution<HistoryOptions> {
  const { name, props } = request;
  const { logDirectory, javaOptions, login } = props;
  const contributions = [
    fromProp(['logDirectory'], { conf: { 'spark.history.fs.logDirectory': logDirectory } }),
    fromProp(['memory'], { defaults: { 'spark.driver.memory': '1024m' } }),
    fromProp(['javaOptions'], { env: { SPARK_DAEMON_JAVA_OPTS: javaOptions && javaCommandLine(javaOptions) } }),
    ...resourceSettings('driver', props, []),
    ...cleanUpSettings(props),
    indexSettings(request),
    addressSettings(props),
    {
      origin: 'spark-constructs',
      append: request.image.hasOwnJar ? { 'spark.ui.filters': OURS.runsFilter } : undefined,
    },
    ...(login ? [loginSettings(login, addressOf(props)?.prefix)] : []),
  ];
  return resolve(request, {
    identity: { kind: 'history', submitter: IN_OWN_POD, name, arguments: [] },
    contributions,
    facts: (conf) => {
      const isAuthenticated = login !== undefined || /auth|jws|login|sso|oidc/i.test(conf['spark.ui.filters'] ?? '');
      return addressOf(props) ? [{ server: { prop: 'login', isAuthenticated } }] : [];
    },
    ports: { http: { key: 'spark.history.ui.port', usual: 18080 } },
  });
}

/** What a job takes on to log to a history server. */
export function eventLogOf(server: Resolution, url: string): EventLog {
  const { logDirectory: directory = '', stores, chart } = server;
  const uri = parseUri(directory);
  const store = uri && storeFor(uri, stores);
  return {
    directory,
    url,
    server: serverMarkOf(server),
    namespace: chart.namespace,
    through: uri && store && { uri, store },
  };
}
