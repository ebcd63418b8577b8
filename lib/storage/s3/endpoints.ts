// Where requests to S3 and to its STS go.
import { derive, hasToken, hostOf, type Runtime, type Settings } from '../../model';

/** Through this one, S3A finds each bucket's region by itself. */
export const GLOBAL_ENDPOINT = 's3.amazonaws.com';

/** An endpoint as people type it, as a URL. */
export function urlOf(endpoint: string): string {
  return endpoint
    .trim()
    .replace(/\/+$/, '')
    .replace(/^(https?:\/\/)?/i, (scheme) => scheme.toLowerCase() || 'https://');
}

/** Whether an endpoint is one of AWS's own. */
export function onAws(endpoint: string): boolean {
  return /\.amazonaws\.com(\.cn)?(:\d+)?$/.test(urlOf(endpoint));
}

/** The URL of one of AWS's services in a region. */
export function awsUrl(service: 's3' | 'sts', region: string): string {
  return derive(region, (known) => `https://${service}.${known}.amazonaws.com${known.startsWith('cn-') ? '.cn' : ''}`);
}

/** The hosts that have their region in their name: AWS, Scaleway, Wasabi, Backblaze, OVH, Hetzner, Exoscale and Oracle. */
const REGIONAL_HOSTS = [
  /(?:^|[.-])([a-z]{2}(?:-[a-z]+)+-\d)\.(?:.*\.)?amazonaws\.com(?:\.cn)?$/,
  /^s3\.([\w-]+)\.(?:scw\.cloud|wasabisys\.com|backblazeb2\.com|(?:io\.|perf\.)?cloud\.ovh\.(?:net|us))$/,
  /^([\w-]+)\.your-objectstorage\.com$/,
  /^sos-([\w-]+)\.exo\.io$/,
  /\.compat\.objectstorage\.([\w-]+)\.(?:oraclecloud|oci\.customer-oci)\.com$/,
];

/** The region to sign for at an endpoint. Empty at the global one, where any region would end the search for it. */
export function regionAt(endpoint: string): string {
  if (urlOf(endpoint) === urlOf(GLOBAL_ENDPOINT)) return '';
  const host = hostOf(urlOf(endpoint));
  return REGIONAL_HOSTS.map((form) => form.exec(host)?.[1]).find(Boolean) ?? 'us-east-1';
}

/** An endpoint as S3A's key for STS takes it. Empty for AWS's own STS, and for what the key cannot hold. */
function inStsKey(endpoint: string, { stsEndpoint }: Pick<Runtime, 'stsEndpoint'>): string {
  if (onAws(endpoint)) return '';
  if (stsEndpoint === 'url') return urlOf(endpoint);
  const [, host = '', port] = /^https:\/\/([^/:]+)(:\d+)?$/.exec(urlOf(endpoint)) ?? [];
  if (port === undefined || port === ':443') return host;
  return stsEndpoint === 'host and port' ? host + port : '';
}

/** How a role is asked of the store itself, which is where stores other than AWS's serve STS. */
interface OwnSts {
  readonly options: Settings;
  /** The value of `AWS_ENDPOINT_URL_STS`, where the options cannot say it. It holds for every store of a pod. */
  readonly variable?: string;
}

/** Sends the request for a role to a store's endpoint, unless that is on AWS. */
export function ownSts(endpoint: string, region: string, runtime: Runtime): OwnSts {
  if (!hasToken(endpoint) && onAws(endpoint)) return { options: {} };
  const { stsEndpoint } = runtime;
  const inKey = derive(endpoint, (known) => inStsKey(known, { stsEndpoint }));
  const options = {
    'assumed.role.sts.endpoint': inKey,
    // S3A refuses one of the two without the other.
    'assumed.role.sts.endpoint.region': derive({ inKey, region }, (known) => known.inKey && known.region),
  };
  const mayNeedVariable = inKey === '' || (hasToken(inKey) && runtime.stsVariable);
  if (!mayNeedVariable) return { options };
  const variable = derive({ endpoint, region }, (known) =>
    onAws(known.endpoint) ? awsUrl('sts', known.region) : urlOf(known.endpoint),
  );
  return { options, variable };
}
