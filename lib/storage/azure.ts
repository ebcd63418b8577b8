import {
  type Contribution,
  defined,
  type Facts,
  type SecretKey,
  type Settings,
  type Uri,
  variableSuffix,
} from '../model';
import * as is from '../model/schema';
import { fromEnv, HADOOP } from '../spark';
import { type Committers, manifestOrFile, Store, type StoreContext } from './store';

/** How pods prove who they are to Azure. An identity's ids default to `AZURE_TENANT_ID` and `AZURE_CLIENT_ID`. */
export type AzureCredentials =
  | { readonly type: 'sharedKey'; readonly key: SecretKey }
  | { readonly type: 'clientSecret'; readonly tenantId: string; readonly clientId: string; readonly secret: SecretKey }
  | { readonly type: 'managedIdentity' | 'workloadIdentity'; readonly tenantId?: string; readonly clientId?: string };

const identity = { tenantId: is.text, clientId: is.text };
const declared = {
  /** The storage account's name. */
  account: is.required(
    is.textThat("an account's name: 3 to 24 lower-case letters and digits", "'mylake'", /^[a-z0-9]{3,24}$/),
  ),
  /**
   * How pods sign in. `wasb[s]://` can only use a shared key.
   * @default workload identity on Spark 4, and the node's managed identity before
   */
  credentials: is.variant<AzureCredentials>('type', {
    sharedKey: { key: is.required(is.secretKey) },
    clientSecret: { tenantId: is.required(is.text), clientId: is.required(is.text), secret: is.required(is.secretKey) },
    managedIdentity: identity,
    workloadIdentity: identity,
  }),
  /**
   * What follows `<account>.dfs.` in the host name, for other Azure clouds.
   * @default 'core.windows.net'
   */
  endpointSuffix: is.textThat('a domain', "'core.usgovcloudapi.net'", /^[\w.-]+(:\d+)?$/),
};

/** Props of `AzureStorage`. */
export interface AzureStorageProps extends is.Props<typeof declared> {}
export const AzureStorageProps = is.object<AzureStorageProps>(declared);

const FIRST_TOKEN_FILE = '/var/run/secrets/azure/tokens/azure-identity-token';

const AUTHORITIES: Readonly<Record<string, string>> = {
  'core.usgovcloudapi.net': 'login.microsoftonline.us',
  'core.chinacloudapi.cn': 'login.chinacloudapi.cn',
};

/** What an `AzureStorage` stands for. */
export class AzureStore extends Store<AzureStorageProps> {
  readonly schemes = ['abfs', 'abfss', 'wasb', 'wasbs'];
  override readonly claims = this.props && [this.props.account];

  protected settings(props: AzureStorageProps, { runtime, hasGivenAccount = false }: StoreContext): Contribution[] {
    const { account, endpointSuffix = 'core.windows.net' } = props;
    const credentials = props.credentials ?? {
      type: runtime.azureWorkloadIdentity ? 'workloadIdentity' : 'managedIdentity',
    };
    const variable = `AZURE_STORAGE_SECRET_${variableSuffix(account)}`;
    const authority = `https://${AUTHORITIES[endpointSuffix] ?? 'login.microsoftonline.com'}/`;
    const oauth = (provider: string, settings: Settings): Settings => ({
      'auth.type': 'OAuth',
      'oauth.provider.type': `org.apache.hadoop.fs.azurebfs.oauth2.${provider}TokenProvider`,
      ...settings,
    });
    const forHost = (service: string, settings: Settings) => {
      const keyOf = (option: string) => `${HADOOP}fs.azure.account.${option}.${account}.${service}.${endpointSuffix}`;
      return Object.fromEntries(Object.entries(settings).map(([option, value]) => [keyOf(option), value]));
    };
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
    return [
      {
        ...contribution,
        conf: props.credentials && forHost('dfs', settings),
        defaults: forHost('dfs', { ...settings, ...token }),
        podLabels: { 'azure.workload.identity/use': 'true' },
        accountAnnotations: defined(annotations),
        facts: [{ workloadIdentity: { runtime, hasClientId: credentials.clientId !== undefined, hasGivenAccount } }],
      },
    ];
  }

  override committers(context: StoreContext): Committers {
    const factory = 'org.apache.hadoop.fs.azurebfs.commit.AzureManifestCommitterFactory';
    return manifestOrFile(context, ['abfs', 'abfss'], factory);
  }

  override claimOf({ authority }: Uri): string {
    return authority.replace(/^.*@|\..*$/g, '');
  }

  override factsAbout(uri: Uri, at: string): Facts {
    return { azurePath: { at, uri, hasKey: this.props?.credentials?.type === 'sharedKey' } };
  }
}
