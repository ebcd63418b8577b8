// oauth2-proxy beside the history server. It is the pod's only container that other pods can reach.
import {
  addressOf,
  defined,
  derive,
  type HistoryLogin,
  type HistoryOptions,
  literal,
  type Resolved,
  unlessEmpty,
} from '../../model';
import { envVar } from '../pod/env';
import { certificateVolume } from '../pod/init-steps';
import { securityContext } from '../pod/template';

const IMAGE = 'quay.io/oauth2-proxy/oauth2-proxy:v7.15.6';
const CA_FOLDER = '/etc/login-ca';

/** The port that it listens on. */
export const LOGIN_PORT = 4180;

function flagsOf({ props, ports }: Resolved<HistoryOptions>, login: HistoryLogin): string[] {
  const { emailDomains = [], groups = [] } = login;
  const address = addressOf(props);
  const flags = {
    provider: 'oidc',
    'oidc-issuer-url': login.issuerUrl,
    'client-id': login.clientId,
    'code-challenge-method': 'S256',
    'http-address': `:${LOGIN_PORT}`,
    upstream: `http://127.0.0.1:${ports.http}/`,
    // With no address, as through a port-forward, it takes the host from each request.
    'redirect-url': address && `${address.url}/oauth2/callback`,
    'cookie-secure': address?.secure ?? false,
    'skip-provider-button': true,
    // With the provider's tokens in it, the cookie can outgrow the 8 kB of headers that Spark takes.
    'session-cookie-minimal': true,
    'silence-ping-logging': true,
    'provider-ca-file': login.caCertificate && `${CA_FOLDER}/0.pem`,
  };
  return [
    ...Object.entries(defined(flags)).map(([name, value]) => `--${name}=${value}`),
    ...(emailDomains.length > 0 ? emailDomains : ['*']).map((domain) => `--email-domain=${domain}`),
    // The flag is read as CSV, and the name of a directory's group has commas.
    ...groups.map((group) => derive(group, (known) => `--allowed-group="${known.replaceAll('"', '""')}"`)),
    ...(login.flags ?? []),
  ];
}

/** The proxy's container, and the volumes that it needs. It gets none of the server's variables. */
export function loginProxy(server: Resolved<HistoryOptions>, login: HistoryLogin) {
  const { caCertificate: ca, clientSecret, cookieSecret } = login;
  const volumes = ca ? [{ name: 'login-ca', path: CA_FOLDER, readOnly: true, source: certificateVolume([ca]) }] : [];
  const { cpuLimit } = server.props;
  const container = {
    name: 'login',
    image: login.image ?? IMAGE,
    args: flagsOf(server, login).map(literal),
    env: [envVar('OAUTH2_PROXY_CLIENT_SECRET', clientSecret), envVar('OAUTH2_PROXY_COOKIE_SECRET', cookieSecret)],
    ports: [{ name: 'http', containerPort: LOGIN_PORT }],
    readinessProbe: { httpGet: { path: '/ping', port: 'http' }, periodSeconds: 5 },
    resources: { requests: { cpu: '10m', memory: '128Mi' }, limits: { cpu: cpuLimit, memory: '128Mi' } },
    volumeMounts: unlessEmpty(volumes.map(({ name, path }) => ({ name, mountPath: path, readOnly: true }))),
    securityContext,
  };
  return { container, volumes };
}
