import type { Contribution, ImageTraits, Resolved, Runtime, SecretKey, Strings, WorkloadOptions } from '../model';
import { HADOOP, IN_OWN_POD, OURS, type SessionServerKind } from '../spark';
import { fromProp } from './layers';
import { type Resolution, type ResolveRequest, UI_PORT } from './request';
import { resolve } from './resolve';

/** A server's address inside the cluster. */
export function clusterUrl(scheme: string, { name, chart: { namespace }, ports }: Resolved): string {
  return `${scheme}://${namespace ? `${name}.${namespace}.svc` : name}:${Object.values(ports)[0]}`;
}

const TOKEN_VARIABLE = 'SPARK_CONNECT_AUTHENTICATE_TOKEN';
const THRIFT_AUTHENTICATION = `${HADOOP}hive.server2.authentication`;

/** A variable keeps the token out of conf, which Spark shows on its page and in the event log. */
function tokenSettings(token: SecretKey, runtime: Runtime): Contribution {
  const feature = { at: 'token', since: '4.0', runtime, has: runtime.connectToken };
  return { origin: 'token', env: { [TOKEN_VARIABLE]: token }, facts: [{ feature }] };
}

/** Hive reads this key from a conf of its own making, which sees the server's arguments and not Spark's conf. */
const PASSWORD_ARGUMENTS = ['--hiveconf', `hive.server2.custom.authentication.class=${OURS.thriftPassword}`];

function passwordSettings(password: SecretKey, { hasOwnJar }: ImageTraits): Contribution {
  return fromProp(['password'], {
    conf: { [THRIFT_AUTHENTICATION]: 'CUSTOM' },
    env: { SPARK_THRIFT_PASSWORD: password },
    facts: hasOwnJar ? [] : [{ misuses: [{ cause: 'noOwnJar', at: 'password' }] }],
  });
}

/** The props by which the two servers ask a client for a secret. */
type SessionOptions = WorkloadOptions & { readonly token?: SecretKey; readonly password?: SecretKey };

/** Whether it does so, by its prop or by Spark's and Hive's own settings. */
function isAuthenticated({ props, image }: ResolveRequest<SessionOptions>, server: SessionServerKind, conf: Strings) {
  if (server.secretProp === 'password') {
    // Spark lays the first key over the second, and so over the prop.
    const mode = conf['spark.hive.server2.authentication'] ?? conf[THRIFT_AUTHENTICATION] ?? '';
    return /^\s*(CUSTOM|KERBEROS|LDAP|PAM)\s*$/i.test(mode);
  }
  const byHand =
    props.env?.[TOKEN_VARIABLE] ?? props.driver?.env?.[TOKEN_VARIABLE] ?? conf['spark.connect.authenticate.token'];
  return Boolean(props.token ?? (image.runtime.connectToken && byHand));
}

/** Resolves a Connect or Thrift server. */
export function resolveSession(request: ResolveRequest<SessionOptions>, server: SessionServerKind): Resolution {
  const { mainClass, portName, port, secretProp } = server;
  const { name, image, props } = request;
  const { token, password } = props;
  return resolve(request, {
    identity: { kind: 'server', submitter: IN_OWN_POD, name, mainClass, arguments: password ? PASSWORD_ARGUMENTS : [] },
    contributions: [
      { origin: 'server', defaults: { [port.key]: port.usual, ...server.defaults(image.runtime) } },
      ...(token ? [tokenSettings(token, image.runtime)] : []),
      ...(password ? [passwordSettings(password, image)] : []),
    ],
    facts: (conf) => [{ server: { prop: secretProp, isAuthenticated: isAuthenticated(request, server, conf) } }],
    ports: { [portName]: port, ...UI_PORT },
  });
}
