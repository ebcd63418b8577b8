import { type ConfigMapKey, derive, parseUri, type SecretKey } from '../model';
import * as is from '../model/shapes';
import type { CatalogContext, TableCatalog } from './catalog';
import { icebergCatalog, type IcebergProps, icebergShapes, type Named, secretVariable } from './iceberg';
import { vendedSettings } from './vended';

/** Props of `Catalog.icebergRest`. */
export interface IcebergRestProps extends IcebergProps {
  /** The catalog's URL as pods reach it, without `/v1`. */
  readonly uri: string;
  /** The warehouse as the catalog knows it: a name, or a folder. */
  readonly warehouse?: string;
  /** An OAuth client's id and secret, as `id:secret` in one key. */
  readonly credential?: SecretKey;
  /** A bearer token. */
  readonly token?: SecretKey;
  /**
   * Where `credential` is exchanged for a token.
   * @default the catalog itself
   */
  readonly oauth2ServerUri?: string;
  /**
   * The OAuth scope to ask for.
   * @default Iceberg's, 'catalog'
   */
  readonly scope?: string;
  /** PEM certificates of a private CA. Every JVM trusts them, besides the public ones and those of the stores. */
  readonly caCertificate?: SecretKey | ConfigMapKey;
  /**
   * Reads and writes S3 with the keys that the catalog hands out for each table, and not with those of the stores.
   * @default false
   */
  readonly vendedCredentials?: boolean;
}

/** The shape of `IcebergRestProps`. */
export const restShape = is.object<IcebergRestProps>({
  ...icebergShapes,
  uri: is.required(is.url),
  warehouse: is.text,
  credential: is.secretKey,
  token: is.secretKey,
  oauth2ServerUri: is.url,
  scope: is.text,
  caCertificate: is.secretOrConfigMapKey,
  vendedCredentials: is.flag,
});

/** Iceberg adds the API's version to a catalog's URL by itself. */
const baseOf = (uri: string) => uri.replace(/(\/v1)?\/*$/, '');

/** What `Catalog.icebergRest` stands for. */
export function icebergRest(named: Named, props: IcebergRestProps): TableCatalog {
  const { warehouse, credential, token, caCertificate, vendedCredentials: vends } = props;
  const credentialVariable = secretVariable(named, 'CREDENTIAL');
  const tokenVariable = secretVariable(named, 'TOKEN');
  const settings = ({ conf }: CatalogContext) => {
    const vended = vends ? vendedSettings(conf, parseUri(warehouse ?? '')?.authority, named) : undefined;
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
      defaults: { 'token-exchange-enabled': credential && false, ...vended?.defaults },
      env: { [credentialVariable]: credential, [tokenVariable]: token },
      trust: caCertificate && [caCertificate],
      facts: vended?.facts,
    };
  };
  if (vends) return icebergCatalog(named, props, { vends, connectors: ['iceberg-aws'], settings });
  return icebergCatalog(named, props, { warehouse: parseUri(warehouse ?? '') && warehouse, settings });
}
