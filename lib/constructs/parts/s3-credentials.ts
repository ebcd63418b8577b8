import { Construct } from 'constructs';
import { Manifest } from '../../cdk8s/manifest';
import { defined, generatedName, type Reference } from '../../model';
import * as is from '../../model/schema';
import * as kinds from '../../storage/s3/credentials';
import type { S3SecretKeys, Signer } from '../../storage/s3/credentials';
import { note, propsOf } from '../inspection';

const values = {
  /** The access key's id. */
  accessKeyId: is.required(is.hidden(is.text)),
  /** The secret key. */
  secretAccessKey: is.required(is.hidden(is.text)),
  /** The token of temporary credentials. */
  sessionToken: is.hidden(is.text),
  /**
   * The Secret's name.
   * @default made from the construct's path
   */
  name: is.objectName,
};

/** Keys to put in a new Secret. */
export interface S3CredentialsProps extends is.Props<typeof values> {}
export const S3CredentialsProps = is.object<S3CredentialsProps>(values);

const role = {
  /** The role's ARN. */
  roleArn: is.required(
    is.textThat("a role's ARN", "'arn:aws:iam::123456789012:role/spark'", /^arn:[\w-]+:iam::\w*:role\/\S+$/),
  ),
};

/** An IAM role. */
export interface RoleProps extends is.Props<typeof role> {}
export const RoleProps = is.object<RoleProps>(role);

const existing = is.inline({ secret: is.required(is.reference) });

/** How pods prove who they are to S3. The constructor makes a Secret from values; the factories make nothing. */
export class S3Credentials extends Construct {
  /** Keys in a Secret that exists in the workloads' namespace. */
  static fromSecretName(scope: Construct, id: string, name: string, keys?: S3SecretKeys): S3Credentials {
    return inSecret(scope, id, name, keys);
  }

  /** Keys in a cdk8s-plus Secret. */
  static fromSecret(scope: Construct, id: string, secret: Reference, keys: S3SecretKeys = {}): S3Credentials {
    return inSecret(scope, id, secret, keys);
  }

  /** IAM roles for service accounts. Each workload's service account is annotated with the role. */
  static irsa(scope: Construct, id: string, props: RoleProps): S3Credentials {
    const { value, facts } = is.readProps(RoleProps, props);
    return note(new S3Credentials(scope, id, kinds.irsa(value?.roleArn)), facts);
  }

  /** EKS Pod Identity, from Spark 4. Associate each workload's `serviceAccountName` with a role in EKS. */
  static podIdentity(scope: Construct, id: string): S3Credentials {
    return new S3Credentials(scope, id, kinds.POD_IDENTITY);
  }

  /** A role that other credentials assume. A store that is not on AWS is asked for it at its own endpoint. */
  static assumeRole(scope: Construct, id: string, props: AssumedRoleProps): S3Credentials {
    const { value, facts } = is.readProps(AssumedRoleProps, props);
    const kind = kinds.assumedRole(value?.roleArn, value?.sessionName, value?.source?._signer);
    return note(new S3Credentials(scope, id, kind), facts);
  }

  /** No credentials, for public buckets. */
  static anonymous(scope: Construct, id: string): S3Credentials {
    return new S3Credentials(scope, id, kinds.ANONYMOUS);
  }

  /** Makes the published type nominal. */
  declare private readonly brand: never;
  /** @internal */
  readonly _signer: Signer;

  constructor(scope: Construct, id: string, props: S3CredentialsProps);
  /** @internal */
  constructor(scope: Construct, id: string, kind: kinds.CredentialsKind);
  constructor(scope: Construct, id: string, given: S3CredentialsProps | kinds.CredentialsKind) {
    super(scope, id);
    const kind = given instanceof kinds.CredentialsKind ? given : inNewSecret(this, given);
    this._signer = { kind, path: this.node.path };
  }
}

function inSecret(scope: Construct, id: string, secret: Reference, keys: S3SecretKeys | undefined) {
  const { value, facts } = is.readProps(existing, { secret });
  if (!value) return note(new S3Credentials(scope, id, kinds.DEFAULT_CHAIN), facts);
  const entries = is.readProps(kinds.S3SecretKeys, keys);
  return note(new S3Credentials(scope, id, kinds.keysIn(value.secret, entries.value)), facts, entries.facts);
}

function inNewSecret(owner: Construct, given: S3CredentialsProps): kinds.CredentialsKind {
  const props = propsOf(owner, S3CredentialsProps, given);
  const stringData = defined({
    AWS_ACCESS_KEY_ID: props?.accessKeyId,
    AWS_SECRET_ACCESS_KEY: props?.secretAccessKey,
    AWS_SESSION_TOKEN: props?.sessionToken,
  });
  const metadata = { name: props?.name ?? generatedName(owner.node.path) };
  const secret = new Manifest(owner, 'Resource', { apiVersion: 'v1', kind: 'Secret', metadata, stringData });
  return props
    ? kinds.keysIn(secret, { sessionTokenKey: props.sessionToken && 'AWS_SESSION_TOKEN' })
    : kinds.DEFAULT_CHAIN;
}

/** An `S3Credentials`. People type keys here, so no value is shown. */
export const s3Credentials: is.Prop<S3Credentials> = is.hidden(
  is.instance(S3Credentials, "S3Credentials.fromSecretName(chart, 'Keys', 's3-keys')"),
);

const assumed = {
  /**
   * The credentials that may assume it.
   * @default the pod's identity
   */
  source: s3Credentials,
  /**
   * The name that the session has in CloudTrail.
   * @default the name of the pod's user
   */
  sessionName: is.text,
};

/** A role that S3A assumes through STS. */
export interface AssumedRoleProps extends RoleProps, is.Props<typeof assumed> {}
export const AssumedRoleProps = is.object<AssumedRoleProps>({ ...RoleProps.declared, ...assumed });
