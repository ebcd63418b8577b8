import type { ISecret } from 'cdk8s-plus-27';
import { Construct } from 'constructs';
import { type Contribution, fromEnv, type Settings } from '../core/contribution';
import { mapValues } from '../core/data';
import { rule } from '../core/findings';
import { FromFactory } from '../core/from-factory';
import { found } from '../core/inspection';
import { Manifest } from '../core/manifest';
import { generatedName, objectName } from '../core/names';
import { dataKey, reference } from '../core/references';
import { hidden, instance, object, readProps, required, type Shape, text, textThat } from '../core/shape';
import type { Runtime } from '../core/versions';

/** Keys to put in a new Secret. */
export interface S3CredentialsProps {
  /** The access key's id. */
  readonly accessKeyId: string;
  /** The secret key. */
  readonly secretAccessKey: string;
  /** The token of temporary credentials. */
  readonly sessionToken?: string;
  /**
   * The Secret's name.
   * @default made from the construct's path
   */
  readonly name?: string;
}

/** Where in a Secret the keys are. */
export interface S3SecretKeys {
  /**
   * The entry with the access key's id.
   * @default 'AWS_ACCESS_KEY_ID'
   */
  readonly accessKeyIdKey?: string;
  /**
   * The entry with the secret key.
   * @default 'AWS_SECRET_ACCESS_KEY'
   */
  readonly secretAccessKeyKey?: string;
  /** The entry with a session token, if the credentials are temporary. */
  readonly sessionTokenKey?: string;
}

/** An IAM role. */
export interface RoleProps {
  /** The role's ARN. */
  readonly roleArn: string;
}

/** A role that S3A assumes through STS. */
export interface AssumedRoleProps extends RoleProps {
  /**
   * The credentials that may assume it.
   * @default the pod's identity
   */
  readonly source?: S3Credentials;
  /**
   * The name that the session has in CloudTrail.
   * @default the name of the pod's user
   */
  readonly sessionName?: string;
}

/** What credentials add to a store. `options` are S3A's keys without `fs.s3a.`. */
export interface S3Access extends Pick<Contribution, 'env' | 'accountAnnotations' | 'checks'> {
  readonly options: Settings & { readonly 'aws.credentials.provider': string };
  /** It would sign with any keys that it finds in the pod's `AWS_` variables. */
  readonly readsEnvironment?: boolean;
}

/** `suffix` keeps the variables of two stores in one pod apart. */
type Grant = (runtime: Runtime, suffix: string) => S3Access;

/** Reads a factory's arguments, once the construct exists that their problems belong to. */
type Source = (owner: Construct) => Grant | undefined;

const S3A = 'org.apache.hadoop.fs.s3a.';
const SDK_2 = 'software.amazon.awssdk.auth.credentials.';
const sdkProvider = ({ awsSdk }: Runtime, v1: string, v2: string) =>
  awsSdk === 1 ? `com.amazonaws.auth.${v1}` : SDK_2 + v2;
const provider = (name: string) => ({ 'aws.credentials.provider': name });

/** Keys in conf if there are any, and else the SDK's own chain, which unlike S3A's knows of IRSA. */
export const podIdentity: Grant = (runtime) => ({
  options: provider(
    [
      `${S3A}TemporaryAWSCredentialsProvider`,
      `${S3A}SimpleAWSCredentialsProvider`,
      sdkProvider(runtime, 'DefaultAWSCredentialsProviderChain', 'DefaultCredentialsProvider'),
    ].join(','),
  ),
  readsEnvironment: true,
});

function keysIn(secret: ISecret | string, keys: S3SecretKeys): Grant {
  const { accessKeyIdKey = 'AWS_ACCESS_KEY_ID', secretAccessKeyKey = 'AWS_SECRET_ACCESS_KEY', sessionTokenKey } = keys;
  return (_, suffix) => ({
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
  });
}

const podIdentityTooOld = rule(
  'pod-identity-unsupported',
  'error',
  'EKS Pod Identity needs AWS SDK 1.12.746 or later, and Spark {spark} has {sdk}. Its pods would get no credentials.',
  'Use S3Credentials.irsa(), or Spark 4.',
);
const chainedRoles = rule(
  'chained-roles',
  'error',
  'S3A refuses to assume a role with the credentials of another assumed role.',
  'Let the first credentials assume the last role directly.',
);

const roleArn = required(
  textThat("a role's ARN", "'arn:aws:iam::123456789012:role/spark'", /^arn:[\w-]+:iam::\w*:role\/\S+$/),
);
const secretKeys = object<S3SecretKeys>({
  accessKeyIdKey: dataKey,
  secretAccessKeyKey: dataKey,
  sessionTokenKey: dataKey,
});
const values = object<S3CredentialsProps>({
  accessKeyId: required(hidden(text)),
  secretAccessKey: required(hidden(text)),
  sessionToken: hidden(text),
  name: objectName,
});

/** How pods prove who they are to S3. The constructor makes a Secret from values; the factories make nothing. */
export class S3Credentials extends Construct {
  /** Keys in a Secret that exists in the workloads' namespace. */
  static fromSecretName(scope: Construct, id: string, name: string, keys?: S3SecretKeys): S3Credentials {
    return S3Credentials.fromSecret(scope, id, name as never, keys);
  }

  /** Keys in a cdk8s-plus Secret. */
  static fromSecret(scope: Construct, id: string, secret: ISecret, keys: S3SecretKeys = {}): S3Credentials {
    return S3Credentials.from(scope, id, (owner) => {
      const read = readProps(owner, object<{ secret: ISecret }>({ secret: required(reference()) }), { secret });
      return read && keysIn(read.secret, readProps(owner, secretKeys, keys) ?? {});
    });
  }

  /** IAM roles for service accounts. Each workload's service account is annotated with the role. */
  static irsa(scope: Construct, id: string, props: RoleProps): S3Credentials {
    return S3Credentials.from(scope, id, (owner) => {
      const role = readProps(owner, object<RoleProps>({ roleArn }), props);
      return (runtime) => ({
        options: provider(
          sdkProvider(runtime, 'WebIdentityTokenCredentialsProvider', 'WebIdentityTokenFileCredentialsProvider'),
        ),
        accountAnnotations: role && { 'eks.amazonaws.com/role-arn': role.roleArn },
      });
    });
  }

  /** EKS Pod Identity, from Spark 4. Associate each workload's `serviceAccountName` with a role in EKS. */
  static podIdentity(scope: Construct, id: string): S3Credentials {
    return S3Credentials.from(scope, id, (owner) => (runtime) => ({
      // S3A's own provider asks the agent too, but goes on to the node's role if that does not answer.
      options: provider(
        runtime.containerProvider
          ? `${SDK_2}ContainerCredentialsProvider`
          : `${S3A}auth.IAMInstanceCredentialsProvider`,
      ),
      checks:
        runtime.awsSdk === 1
          ? [
              found(
                podIdentityTooOld('credentials', owner.node.path, { spark: runtime.spark, sdk: runtime.awsSdkVersion }),
              ),
            ]
          : [],
    }));
  }

  /** A role that other credentials assume. A store that is not on AWS is asked for it at its own endpoint. */
  static assumeRole(scope: Construct, id: string, props: AssumedRoleProps): S3Credentials {
    return S3Credentials.from(scope, id, (owner) => {
      const role = readProps(
        owner,
        object<AssumedRoleProps>({ roleArn, source: s3Credentials, sessionName: text }),
        props,
      );
      return (runtime, suffix) => {
        const source = (role?.source?._grant ?? podIdentity)(runtime, suffix);
        const chained = 'assumed.role.arn' in source.options;
        return {
          ...source,
          options: {
            ...source.options,
            ...provider(`${S3A}auth.AssumedRoleCredentialProvider`),
            'assumed.role.arn': role?.roleArn,
            'assumed.role.session.name': role?.sessionName,
            'assumed.role.credentials.provider': source.options['aws.credentials.provider'],
          },
          checks: [...(source.checks ?? []), ...(chained ? [found(chainedRoles('source', owner.node.path))] : [])],
        };
      };
    });
  }

  /** No credentials, for public buckets. */
  static anonymous(scope: Construct, id: string): S3Credentials {
    return S3Credentials.from(scope, id, () => () => ({ options: provider(`${S3A}AnonymousAWSCredentialsProvider`) }));
  }

  private static from(scope: Construct, id: string, source: Source): S3Credentials {
    return new S3Credentials(scope, id, FromFactory.props(source));
  }

  /** @internal */
  readonly _grant: Grant;

  constructor(scope: Construct, id: string, props: S3CredentialsProps) {
    super(scope, id);
    const source = FromFactory.in<Source>(props);
    this._grant = (source ? source(this) : this.makeSecret(props)) ?? podIdentity;
  }

  private makeSecret(props: S3CredentialsProps): Grant | undefined {
    const read = readProps(this, values, props);
    if (!read) return undefined;
    const stringData = {
      AWS_ACCESS_KEY_ID: read.accessKeyId,
      AWS_SECRET_ACCESS_KEY: read.secretAccessKey,
      AWS_SESSION_TOKEN: read.sessionToken,
    };
    const secret = new Manifest(this, 'Resource', {
      apiVersion: 'v1',
      kind: 'Secret',
      metadata: { name: read.name ?? generatedName(this) },
      stringData: mapValues(stringData, (value) => value),
    });
    return keysIn(secret as never, { sessionTokenKey: read.sessionToken && 'AWS_SESSION_TOKEN' });
  }
}

/** An `S3Credentials`. People type keys here, so no value is shown. */
export const s3Credentials: Shape<S3Credentials> = hidden(
  instance(S3Credentials, "S3Credentials.fromSecretName(chart, 'Keys', 's3-keys')"),
);
