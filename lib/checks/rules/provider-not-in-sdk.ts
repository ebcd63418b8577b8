import { IRSA_PROVIDERS } from '../../spark';
import { rule } from '../rule';

const V1 = 'com.amazonaws.auth.';
const V2 = 'software.amazon.awssdk.auth.credentials.';
const inEachSdk = ([v1, v2]: string[]) => [V1 + v1, V2 + v2];
/** Providers whose old name Hadoop on version 2 translates by itself. */
const TRANSLATED = [
  ['EnvironmentVariableCredentialsProvider', 'EnvironmentVariableCredentialsProvider'],
  ['InstanceProfileCredentialsProvider', 'InstanceProfileCredentialsProvider'],
  ['EC2ContainerCredentialsProviderWrapper', 'ContainerCredentialsProvider'],
  ['profile.ProfileCredentialsProvider', 'ProfileCredentialsProvider'],
  ['AnonymousAWSCredentials', 'AnonymousCredentialsProvider'],
].map(inEachSdk);
const DEFAULT_CHAINS = inEachSdk(['DefaultAWSCredentialsProviderChain', 'DefaultCredentialsProvider']);
const PROVIDERS = [...TRANSLATED, [IRSA_PROVIDERS[1], IRSA_PROVIDERS[2]], DEFAULT_CHAINS];

export default rule('provider-not-in-sdk', 'error', {
  title: 'A credentials provider belongs to another AWS SDK version.',
  why: 'The class is from version {other} of the AWS SDK, and the Hadoop of Spark {line} has version {sdk}.',
  fix: 'Use S3Credentials, which picks the class. In a manifest, write {right}, unless the image has another Hadoop or that SDK too.',
  plan({ runtime, knowsImage, packages, s3a }, report) {
    if (!runtime) return;
    const { awsSdk: sdk, line } = runtime;
    const hasOldSdk = packages.some((jar) => jar.includes('aws-java-sdk'));
    const severity = knowsImage ? 'error' : 'warning';
    for (const [at, value] of s3a('aws.credentials.provider')) {
      for (const name of value.split(',').map((one) => one.trim())) {
        const pair = PROVIDERS.find((names) => names.includes(name)) ?? [];
        if (!name.startsWith(sdk === 1 ? V2 : V1) || (sdk === 2 && (TRANSLATED.includes(pair) || hasOldSdk))) continue;
        const right = pair[sdk - 1] ?? `a class under ${sdk === 1 ? V1 : V2}`;
        report(at, name, { other: 3 - sdk, sdk, line, right }, severity);
      }
    }
  },
});
