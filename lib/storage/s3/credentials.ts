// The kinds of credentials behind `S3Credentials`.
import type { Contribution, Reference, Runtime, Settings } from '../../model';
import * as is from '../../model/schema';
import { fromEnv, IRSA_PROVIDERS } from '../../spark';

const entries = {
  /**
   * The entry with the access key's id.
   * @default 'AWS_ACCESS_KEY_ID'
   */
  accessKeyIdKey: is.dataKey,
  /**
   * The entry with the secret key.
   * @default 'AWS_SECRET_ACCESS_KEY'
   */
  secretAccessKeyKey: is.dataKey,
  /** The entry with a session token, if the credentials are temporary. */
  sessionTokenKey: is.dataKey,
};

/** Where in a Secret the keys are. */
export interface S3SecretKeys extends is.Props<typeof entries> {}
export const S3SecretKeys = is.object<S3SecretKeys>(entries);

/** What credentials add to a store. `options` are S3A's keys without `fs.s3a.`. */
export interface S3Access extends Pick<Contribution, 'env' | 'accountAnnotations'> {
  readonly options: Settings & { readonly 'aws.credentials.provider': string };
  /** It would sign with any keys that it finds in the pod's `AWS_` variables. */
  readonly readsEnvironment?: boolean;
}

/** One way to sign in. `suffix` keeps the variables of two stores in one pod apart. */
export class CredentialsKind {
  constructor(
    readonly name: 'default' | 'keys' | 'irsa' | 'podIdentity' | 'assumeRole' | 'anonymous',
    readonly access: (runtime: Runtime, suffix: string) => S3Access,
    readonly source?: Signer,
  ) {}
}

/** Credentials, with the path of their construct. */
export interface Signer {
  readonly kind: CredentialsKind;
  readonly path: string;
}

/** Credentials, then those that they are assumed with, and so on. */
export function chainOf(signer: Signer | undefined): { kind: string; path: string }[] {
  return signer ? [{ kind: signer.kind.name, path: signer.path }, ...chainOf(signer.kind.source)] : [];
}

const S3A = 'org.apache.hadoop.fs.s3a.';
const SDK_2 = 'software.amazon.awssdk.auth.credentials.';
const inSdk = ({ awsSdk }: Runtime, v1: string, v2: string) => (awsSdk === 1 ? `com.amazonaws.auth.${v1}` : SDK_2 + v2);
const provider = (...names: string[]) => ({ 'aws.credentials.provider': names.join() });

/** Keys in conf if there are any, and else the SDK's own chain, which unlike S3A's knows of IRSA. */
export const DEFAULT_CHAIN = new CredentialsKind('default', (runtime) => {
  const sdkChain = inSdk(runtime, 'DefaultAWSCredentialsProviderChain', 'DefaultCredentialsProvider');
  const options = provider(`${S3A}TemporaryAWSCredentialsProvider`, `${S3A}SimpleAWSCredentialsProvider`, sdkChain);
  return { options, readsEnvironment: true };
});

/** For public buckets. */
export const ANONYMOUS = new CredentialsKind('anonymous', () => ({
  options: provider(`${S3A}AnonymousAWSCredentialsProvider`),
}));

/** EKS Pod Identity. S3A's own provider would go on to the node's role if the agent does not answer, so that way is shut. */
export const POD_IDENTITY = new CredentialsKind('podIdentity', ({ containerProvider }) =>
  containerProvider
    ? { options: provider(`${SDK_2}ContainerCredentialsProvider`) }
    : { options: provider(`${S3A}auth.IAMInstanceCredentialsProvider`), env: { AWS_EC2_METADATA_DISABLED: 'true' } },
);

/** Keys in a Secret. */
export function keysIn(secret: Reference, keys: S3SecretKeys = {}): CredentialsKind {
  const { accessKeyIdKey = 'AWS_ACCESS_KEY_ID', secretAccessKeyKey = 'AWS_SECRET_ACCESS_KEY', sessionTokenKey } = keys;
  return new CredentialsKind('keys', (_, suffix) => ({
    options: {
      ...provider(`${S3A}${sessionTokenKey ? 'Temporary' : 'Simple'}AWSCredentialsProvider`),
      'access.key': fromEnv(`AWS_ACCESS_KEY_ID${suffix}`),
      'secret.key': fromEnv(`AWS_SECRET_ACCESS_KEY${suffix}`),
      'session.token': sessionTokenKey && fromEnv(`AWS_SESSION_TOKEN${suffix}`),
    },
    env: {
      [`AWS_ACCESS_KEY_ID${suffix}`]: { secret, key: accessKeyIdKey },
      [`AWS_SECRET_ACCESS_KEY${suffix}`]: { secret, key: secretAccessKeyKey },
      [`AWS_SESSION_TOKEN${suffix}`]: sessionTokenKey ? { secret, key: sessionTokenKey } : undefined,
    },
  }));
}

/** IAM roles for service accounts. */
export function irsa(roleArn: string | undefined): CredentialsKind {
  return new CredentialsKind('irsa', (runtime) => ({
    options: provider(IRSA_PROVIDERS[runtime.awsSdk]),
    accountAnnotations: roleArn ? { 'eks.amazonaws.com/role-arn': roleArn } : undefined,
  }));
}

/** A role that other credentials assume. */
export function assumedRole(roleArn?: string, sessionName?: string, source?: Signer): CredentialsKind {
  const access = (runtime: Runtime, suffix: string) => {
    const first = (source?.kind ?? DEFAULT_CHAIN).access(runtime, suffix);
    const options = {
      ...first.options,
      ...provider(`${S3A}auth.AssumedRoleCredentialProvider`),
      'assumed.role.arn': roleArn,
      'assumed.role.session.name': sessionName,
      'assumed.role.credentials.provider': first.options['aws.credentials.provider'],
    };
    return { ...first, options };
  };
  return new CredentialsKind('assumeRole', access, source);
}
