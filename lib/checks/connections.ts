// Credentials and addresses that cannot work from a pod.
import { isTrue } from '../core/conf-values';
import { HADOOP } from '../core/contribution';
import { type Problem, rule } from '../core/findings';
import type { Location } from '../core/locations';
import type { Plan } from '../core/plan';
import { hasVariable, itemsIn, keysOf, packagesOf, s3aEntries, specOf } from './reading';

const wrongSdk = rule(
  'provider-not-in-sdk',
  'error',
  'The class is from version {other} of the AWS SDK, and Spark {line} has version {sdk}.',
  'Use S3Credentials, which picks the class. In a manifest, write {right}.',
);
const irsaUnused = rule(
  'irsa-not-used',
  'warning',
  "The service account has an IAM role, but S3A's default providers do not know of it, so the node's role is used.",
  'Use S3Credentials.irsa(). In a manifest, set fs.s3a.aws.credentials.provider to {right}.',
);
const driverOnly = rule(
  'driver-only-variable',
  'error',
  'The conf needs this variable in every pod, and only the driver has it. Executors fail at their first read or write.',
  "Give it to the executors too. The workload's own env reaches both.",
);
const driverOnlyAws = rule(
  'driver-only-aws-setting',
  'warning',
  'The AWS SDK in each executor reads its own environment, and only the driver has this.',
  "Set it on the store, or in the workload's own env, which reaches both.",
);
const sparkSubstitution = rule(
  'wrong-substitution',
  'error',
  "Spark's ${env:NAME} is not filled in for Hadoop's keys, so the text itself is used.",
  'Write ${env.NAME}, with a dot.',
);
const loopback = rule(
  'loopback-address',
  'error',
  'In a pod, this address is the pod itself.',
  "Use the address that pods reach the server at, such as its Service's name.",
);
const virtualHost = rule(
  'virtual-host-addressing',
  'error',
  'S3A puts the bucket in front of the host name, and cluster DNS has no such name.',
  'Leave pathStyle out. In a manifest, set fs.s3a.path.style.access to true.',
);
const reservedRegion = rule(
  'reserved-region',
  'warning',
  'S3A reserves this word, so it may not sign requests for it.',
  "Use the store's real region, or us-east-1 if it has none.",
);
const halfZookeeper = rule(
  'alluxio-zookeeper',
  'error',
  "Alluxio's client refuses one of alluxio.zookeeper.enabled and alluxio.zookeeper.address without the other.",
  'Use new AlluxioStorage({ zookeeper }), or set both.',
);

const [V1, V2] = ['com.amazonaws.auth.', 'software.amazon.awssdk.auth.credentials.'];
const inEachSdk = ([v1, v2]: string[]) => [V1 + v1, V2 + v2];
/** Providers whose old name Hadoop on version 2 translates by itself. */
const TRANSLATED = [
  ['EnvironmentVariableCredentialsProvider', 'EnvironmentVariableCredentialsProvider'],
  ['InstanceProfileCredentialsProvider', 'InstanceProfileCredentialsProvider'],
  ['EC2ContainerCredentialsProviderWrapper', 'ContainerCredentialsProvider'],
  ['profile.ProfileCredentialsProvider', 'ProfileCredentialsProvider'],
  ['AnonymousAWSCredentials', 'AnonymousCredentialsProvider'],
].map(inEachSdk);
const IRSA = inEachSdk(['WebIdentityTokenCredentialsProvider', 'WebIdentityTokenFileCredentialsProvider']);
const PROVIDERS = [
  ...TRANSLATED,
  IRSA,
  inEachSdk(['DefaultAWSCredentialsProviderChain', 'DefaultCredentialsProvider']),
];

function providerProblems(plan: Plan, locations: readonly Location[]): Problem[] {
  const { runtime } = plan;
  if (!runtime) return [];
  const sdk = runtime.awsSdk;
  const entries = s3aEntries(plan, 'aws.credentials.provider');
  if (entries.length === 0 && plan.irsa && !plan.hiddenConf && locations.some(({ uri }) => uri.scheme === 's3a')) {
    return [irsaUnused(`${HADOOP}fs.s3a.aws.credentials.provider`, undefined, { right: IRSA[sdk - 1] ?? '' })];
  }
  return entries.flatMap(([at, value]) =>
    value.split(/\s*,\s*/).flatMap((name) => {
      if (!name.startsWith(sdk === 1 ? V2 : V1)) return [];
      const pair = PROVIDERS.find((names) => names.includes(name)) ?? [];
      if (sdk === 2 && (TRANSLATED.includes(pair) || packagesOf(plan).some((jar) => jar.includes('aws-java-sdk'))))
        return [];
      const right = pair[sdk - 1] ?? `a class under ${sdk === 1 ? V1 : V2}`;
      const problem = wrongSdk(at, name, { other: 3 - sdk, sdk, line: runtime.line, right });
      // An image that is not described may hold the old SDK too.
      return [sdk === 2 && !plan.contents ? { ...problem, severity: 'warning' as const } : problem];
    }),
  );
}

function variableProblems(plan: Plan): Problem[] {
  const needed = new Set<string>();
  const problems: Problem[] = [];
  for (const key of keysOf(plan).all) {
    const value = plan.conf[key] ?? '';
    if (!key.startsWith(HADOOP)) continue;
    if (value.includes('${env:')) problems.push(sparkSubstitution(key, undefined));
    if (value.includes('${env.')) for (const [, name = ''] of value.matchAll(/\$\{env\.(\w+)\}/g)) needed.add(name);
    if (value.endsWith('.EnvironmentVariableCredentialsProvider') && !value.includes(','))
      needed.add('AWS_ACCESS_KEY_ID').add('AWS_SECRET_ACCESS_KEY');
  }
  if (plan.kind === 'history') return problems;
  for (const name of new Set([...needed, 'AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_REGION'])) {
    if (hasVariable(plan, 'driver', name) && hasVariable(plan, 'executor', name) === false) {
      problems.push((needed.has(name) ? driverOnly : driverOnlyAws)(`driver.env.${name}`, undefined));
    }
  }
  return problems;
}

const LOOPBACK = /(^|\/\/|[,@])(localhost|127\.\d+\.\d+\.\d+|0\.0\.0\.0|\[::1\])([:/,]|$)/i;
const ADDRESS_KEY = /^spark\.(hadoop|sql\.catalog|hive)\..*(endpoint|\.uris?|\.url|address(es)?|rpc-address\..*)$/;
const CLUSTER_HOST = /^(https?:\/\/)?([a-z][\w-]*|[\w.-]+\.svc(\.cluster\.local)?)(:\d+)?\/?$/i;

function addressProblems(plan: Plan, locations: readonly Location[]): Problem[] {
  const { conf } = plan;
  const problems: Problem[] = [];
  const { hostNetwork, containers, initContainers } = specOf(plan, 'driver');
  const hasNeighbour =
    hostNetwork === true ||
    itemsIn(containers).length > 1 ||
    itemsIn(initContainers).some(({ restartPolicy }) => restartPolicy);
  if (!hasNeighbour) {
    for (const key of keysOf(plan).all) {
      const host = LOOPBACK.exec(conf[key] ?? '')?.[2];
      if (host && ADDRESS_KEY.test(key)) problems.push(loopback(key, host));
    }
    for (const { at, uri, opened } of locations) {
      const host = opened && LOOPBACK.exec(uri.authority)?.[2];
      if (host) problems.push(loopback(at, host));
    }
  }
  for (const [at, endpoint] of s3aEntries(plan, 'endpoint')) {
    const pathStyle = conf[at.replace(/endpoint$/, 'path.style.access')] ?? conf[`${HADOOP}fs.s3a.path.style.access`];
    const unknown = pathStyle === undefined && plan.hiddenConf;
    if (CLUSTER_HOST.test(endpoint) && !LOOPBACK.test(endpoint) && !isTrue(pathStyle) && !unknown) {
      problems.push(virtualHost(at, endpoint));
    }
  }
  for (const [at, region] of s3aEntries(plan, 'endpoint.region')) {
    if (/^(auto|ec2|sdk)$/.test(region)) problems.push(reservedRegion(at, region));
  }
  const [enabled, address] = [`${HADOOP}alluxio.zookeeper.enabled`, `${HADOOP}alluxio.zookeeper.address`];
  if (isTrue(conf[enabled]) !== Boolean(conf[address]) && !plan.hiddenConf)
    problems.push(halfZookeeper(conf[address] ? address : enabled, undefined));
  return problems;
}

/** Checks how the pods reach their stores. */
export function checkConnections(plan: Plan, locations: readonly Location[]): Problem[] {
  return [...providerProblems(plan, locations), ...variableProblems(plan), ...addressProblems(plan, locations)];
}
