import { type Contribution, fromEnv, HADOOP, type Settings } from '../core/contribution';
import { mapValues } from '../core/data';
import { digest } from '../core/digest';
import { type Problem, rule } from '../core/findings';
import { found } from '../core/inspection';
import { type SecretKey, secretKey } from '../core/references';
import { object, required, text, textThat, variant } from '../core/shape';
import { derive } from '../core/tokens';
import type { Uri } from '../core/uri';
import { type Committers, manifestOrFile, Storage, type StoreContext } from './storage';

/** How pods prove who they are to Azure. An identity's ids default to `AZURE_TENANT_ID` and `AZURE_CLIENT_ID`. */
export type AzureCredentials =
  | { readonly type: 'sharedKey'; readonly key: SecretKey }
  | { readonly type: 'clientSecret'; readonly tenantId: string; readonly clientId: string; readonly secret: SecretKey }
  | { readonly type: 'managedIdentity' | 'workloadIdentity'; readonly tenantId?: string; readonly clientId?: string };

/** Props of `AzureStorage`. */
export interface AzureStorageProps {
  /** The storage account's name. */
  readonly account: string;
  /**
   * How pods sign in. `wasb[s]://` can only use a shared key.
   * @default workload identity on Spark 4, and the node's managed identity before
   */
  readonly credentials?: AzureCredentials;
  /**
   * What follows `<account>.dfs.` in the host name, for other Azure clouds.
   * @default 'core.windows.net'
   */
  readonly endpointSuffix?: string;
}

const identity = { tenantId: text, clientId: text };
const shape = object<AzureStorageProps>({
  account: required(
    textThat("an account's name: 3 to 24 lower-case letters and digits", "'mylake'", /^[a-z0-9]{3,24}$/),
  ),
  credentials: variant('type', {
    sharedKey: { key: required(secretKey) },
    clientSecret: { tenantId: required(text), clientId: required(text), secret: required(secretKey) },
    managedIdentity: identity,
    workloadIdentity: identity,
  }),
  endpointSuffix: textThat('a domain', "'core.usgovcloudapi.net'", /^[\w.-]+(:\d+)?$/),
});

const noWorkloadIdentity = rule(
  'azure-identity-unsupported',
  'error',
  'The Azure connector of Hadoop {hadoop} has no provider for workload identity.',
  "Use Spark 4, or credentials of type 'managedIdentity' or 'clientSecret'.",
);
const noClientId = rule(
  'azure-client-id-missing',
  'warning',
  "Workload identity takes the client's id from an annotation of the service account, and this one has none. Signing in fails, unless something else sets AZURE_CLIENT_ID.",
  "Give credentials of type 'workloadIdentity' with a clientId, or a serviceAccount that has the annotation.",
);
const wasbWithoutKey = rule(
  'wasb-without-key',
  'warning',
  'wasb[s]:// signs in with a shared key only, so it can read nothing but a public container.',
  "Use abfss://, or credentials of type 'sharedKey'.",
);

const FIRST_TOKEN_FILE = '/var/run/secrets/azure/tokens/azure-identity-token';

const AUTHORITIES: Readonly<Record<string, string>> = {
  'core.usgovcloudapi.net': 'login.microsoftonline.us',
  'core.chinacloudapi.cn': 'login.chinacloudapi.cn',
};

/** One Azure storage account, for `abfs[s]://` and, where Hadoop has it, `wasb[s]://`. */
export class AzureStorage extends Storage<AzureStorageProps> {
  /** @internal */
  readonly _schemes = ['abfs', 'abfss', 'wasb', 'wasbs'];
  /** @internal */
  readonly _claims = this._props && [this._props.account];

  constructor(props: AzureStorageProps) {
    super('AzureStorage', shape, props);
  }

  /** @internal */
  protected _settings(props: AzureStorageProps, { runtime }: StoreContext): Contribution[] {
    const { account, endpointSuffix = 'core.windows.net' } = props;
    const credentials = props.credentials ?? {
      type: runtime.azureWorkloadIdentity ? 'workloadIdentity' : 'managedIdentity',
    };
    const variable = `AZURE_STORAGE_SECRET_${derive(account, (name) => digest(name).toUpperCase())}`;
    const authority = `https://${AUTHORITIES[endpointSuffix] ?? 'login.microsoftonline.com'}/`;
    const oauth = (provider: string, settings: Settings): Settings => ({
      'auth.type': 'OAuth',
      'oauth.provider.type': `org.apache.hadoop.fs.azurebfs.oauth2.${provider}TokenProvider`,
      ...settings,
    });
    const forHost = (service: string, settings: Settings) =>
      Object.fromEntries(
        Object.entries(settings).map(([key, value]) => [
          `${HADOOP}fs.azure.account.${key}.${account}.${service}.${endpointSuffix}`,
          value,
        ]),
      );
    const contribution = { origin: 'AzureStorage', connectors: ['azure'] } as const;

    if (credentials.type === 'sharedKey') {
      const key = fromEnv(variable);
      const conf = { ...forHost('dfs', { 'auth.type': 'SharedKey', key }), ...forHost('blob', { key }) };
      return [{ ...contribution, conf, env: { [variable]: credentials.key } }];
    }
    if (credentials.type === 'clientSecret') {
      const settings = oauth('ClientCreds', {
        'oauth2.client.endpoint': `${authority}${credentials.tenantId}/oauth2/token`,
        'oauth2.client.id': credentials.clientId,
        'oauth2.client.secret': fromEnv(variable),
      });
      return [{ ...contribution, conf: forHost('dfs', settings), env: { [variable]: credentials.secret } }];
    }

    const federated = credentials.type === 'workloadIdentity';
    const settings = oauth(federated ? 'WorkloadIdentity' : 'Msi', {
      'oauth2.msi.authority': authority,
      // The connector insists on both keys, and takes an empty value as "the only identity there is".
      'oauth2.msi.tenant': credentials.tenantId ?? fromEnv('AZURE_TENANT_ID:-'),
      'oauth2.client.id': credentials.clientId ?? fromEnv('AZURE_CLIENT_ID:-'),
    });
    if (!federated) return [{ ...contribution, [props.credentials ? 'conf' : 'defaults']: forHost('dfs', settings) }];
    const annotations = {
      'azure.workload.identity/client-id': credentials.clientId,
      'azure.workload.identity/tenant-id': credentials.tenantId,
    };
    // Version 1.6 of Azure's webhook moved the token away from where the connector looks by default.
    const token = { 'oauth2.token.file': fromEnv(`AZURE_FEDERATED_TOKEN_FILE:-${FIRST_TOKEN_FILE}`) };
    const tooOld = noWorkloadIdentity('AzureStorage.credentials', credentials.type, { hadoop: runtime.hadoop });
    return [
      {
        ...contribution,
        conf: props.credentials && forHost('dfs', settings),
        defaults: forHost('dfs', { ...settings, ...token }),
        podLabels: { 'azure.workload.identity/use': 'true' },
        accountAnnotations: mapValues(annotations, (value) => value),
        withNewAccount: credentials.clientId ? undefined : found(noClientId('AzureStorage.credentials', undefined)),
        checks: runtime.azureWorkloadIdentity ? [] : [found(tooOld)],
      },
    ];
  }

  /** @internal */
  override _committers(context: StoreContext): Committers {
    return manifestOrFile(
      context,
      ['abfs', 'abfss'],
      'org.apache.hadoop.fs.azurebfs.commit.AzureManifestCommitterFactory',
    );
  }

  /** @internal */
  override _claimOf({ authority }: Uri): string {
    return authority.replace(/^.*@|\..*$/g, '');
  }

  /** @internal */
  override _problemsWith({ scheme, authority }: Uri, at: string): Problem[] {
    const hasKey = this._props?.credentials?.type === 'sharedKey';
    return scheme.startsWith('wasb') && !hasKey ? [wasbWithoutKey(at, `${scheme}://${authority}`)] : [];
  }
}
