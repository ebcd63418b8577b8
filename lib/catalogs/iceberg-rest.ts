import { derive, parseUri } from '../model';
import * as is from '../model/schema';
import { ICEBERG, isTrue } from '../spark';
import type { CatalogContext, TableCatalog } from './catalog';
import { icebergCatalog, IcebergProps, type Named, secretVariable } from './iceberg';
import { ownClientSettings } from './own-client';

const own = {
  /** The catalog's URL as pods reach it, without `/v1`. */
  uri: is.required(is.url),
  /** The warehouse as the catalog knows it: a name, or a folder. */
  warehouse: is.text,
  /** An OAuth client's id and secret, as `id:secret` in one key. */
  credential: is.secretKey,
  /** A bearer token. */
  token: is.secretKey,
  /**
   * Where `credential` is exchanged for a token.
   * @default the catalog itself
   */
  oauth2ServerUri: is.url,
  /**
   * The OAuth scope to ask for.
   * @default 'PRINCIPAL_ROLE:ALL' for Polaris, whose `uri` ends in `/api/catalog`, and else Iceberg's 'catalog'
   */
  scope: is.text,
  /** PEM certificates of a private CA. Every JVM trusts them, besides the public ones and those of the stores. */
  caCertificate: is.secretOrConfigMapKey,
  /**
   * Reads and writes a table's files with the keys that the catalog hands out for it, and not with those of the stores.
   * @default false
   */
  vendedCredentials: is.flag,
};

/** Props of `Catalog.icebergRest`. */
export interface IcebergRestProps extends IcebergProps, is.Props<typeof own> {}
export const IcebergRestProps = is.object<IcebergRestProps>({ ...IcebergProps.declared, ...own });

/** Iceberg adds the API's version to a catalog's URL by itself. */
const baseOf = (uri: string) => uri.replace(/(\/v1)?\/*$/, '');

/** Polaris refuses Iceberg's default scope. Another OAuth server has scopes of its own. */
function usualScope({ uri, credential, oauth2ServerUri }: IcebergRestProps): string | undefined {
  if (!credential) return undefined;
  const isPolaris = (url: string) => /\/api\/catalog(\/v1(\/oauth\/tokens)?)?\/*$/.test(url);
  const scope = derive(oauth2ServerUri ?? uri, (known) => (isPolaris(known) ? 'PRINCIPAL_ROLE:ALL' : 'catalog'));
  return scope === 'catalog' ? undefined : scope;
}

/** Whether requests to the catalog are signed as those to AWS are, as for S3 Tables and Glue. */
const isSigned = ({ options = {} }: IcebergRestProps) =>
  isTrue(`${options['rest.sigv4-enabled']}`) || `${options['rest.auth.type']}`.toLowerCase() === 'sigv4';

/** Whether its tables are in a table bucket of S3 Tables. That refuses to list, which Hadoop's client does for each file. */
const hasTableBucket = ({ uri, warehouse, options }: IcebergRestProps) =>
  [uri, warehouse, options?.['rest.signing-name']].some((text) => `${text}`.includes('s3tables'));

/** What `Catalog.icebergRest` stands for. */
export function icebergRest(named: Named, props: IcebergRestProps): TableCatalog {
  const { warehouse, credential, token, caCertificate, vendedCredentials: vends } = props;
  const credentialVariable = secretVariable(named, 'CREDENTIAL');
  const tokenVariable = secretVariable(named, 'TOKEN');
  const inTableBucket = isSigned(props) && hasTableBucket(props);
  const hasOwnClient = vends || inTableBucket;
  const settings = (context: CatalogContext) => {
    const client = hasOwnClient ? ownClientSettings(context, props, named) : undefined;
    return {
      conf: {
        type: 'rest',
        uri: derive(props.uri, baseOf),
        warehouse,
        credential: credential && `env:${credentialVariable}`,
        token: token && `env:${tokenVariable}`,
        'oauth2-server-uri': props.oauth2ServerUri,
        scope: props.scope,
        'header.X-Iceberg-Access-Delegation': vends ? 'vended-credentials' : undefined,
      },
      // Many servers do not renew a token in exchange for the old one, which a stream finds out after an hour.
      defaults: {
        'token-exchange-enabled': credential && false,
        scope: usualScope(props),
        ...(inTableBucket && { 'io-impl': ICEBERG.s3Files }),
        ...client?.defaults,
      },
      env: { [credentialVariable]: credential, [tokenVariable]: token },
      trust: caCertificate && [caCertificate],
      connectors: client?.connectors,
      facts: client?.facts,
    };
  };
  if (hasOwnClient) return icebergCatalog(named, props, { hasOwnClient, connectors: ['iceberg-aws'], settings });
  const connectors = isSigned(props) ? (['iceberg-aws'] as const) : [];
  return icebergCatalog(named, props, { warehouse: parseUri(warehouse ?? '') && warehouse, connectors, settings });
}
