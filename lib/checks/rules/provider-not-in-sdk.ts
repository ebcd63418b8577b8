import { IRSA_PROVIDERS } from '../../spark';
import { errorIf, rule } from '../rule';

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

export default rule('error', {
  description: "The credentials provider belongs to another version of the AWS SDK than this Spark's Hadoop uses.",
  workload({ runtime, knowsImage, packages, s3a }, report) {
    if (!runtime) return;
    const sdk = runtime.awsSdk;
    const hasOldSdk = packages.some((jar) => jar.includes('aws-java-sdk'));
    for (const [at, value] of s3a('aws.credentials.provider')) {
      for (const name of value.split(',').map((one) => one.trim())) {
        const pair = PROVIDERS.find((names) => names.includes(name)) ?? [];
        if (!name.startsWith(sdk === 1 ? V2 : V1) || (sdk === 2 && (TRANSLATED.includes(pair) || hasOldSdk))) continue;
        const right = pair[sdk - 1] ?? `a class under ${sdk === 1 ? V1 : V2}`;
        report(at, name, { fix: `Use S3Credentials. In a manifest, write ${right}.`, ...errorIf(knowsImage) });
      }
    }
  },
});
