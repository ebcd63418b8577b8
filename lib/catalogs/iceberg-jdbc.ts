import { hasToken } from '../model';
import * as is from '../model/schema';
import { OURS } from '../spark';
import type { CatalogContext, TableCatalog } from './catalog';
import { icebergCatalog, IcebergProps, type Named, secretVariable } from './iceberg';

const URL = /^jdbc:(?!.*[?&;](password|pwd)=)(?!.*\/\/[^/@]*:[^/@]*@)[\w-]+:\S+$/i;

const own = {
  /** The database, as `jdbc:postgresql://db:5432/iceberg`. Any other than PostgreSQL needs its driver in the image's `packages`. */
  uri: is.required(
    is.hidden(is.textThat('a JDBC URL with no password in it', "'jdbc:postgresql://db:5432/iceberg'", URL)),
  ),
  /** The folder for new tables. */
  warehouse: is.required(is.folder),
  /** The database's user. */
  user: is.text,
  /** That user's password. */
  password: is.secretKey,
};

/** Props of `Catalog.icebergJdbc`. */
export interface IcebergJdbcProps extends IcebergProps, is.Props<typeof own> {}
export const IcebergJdbcProps = is.object<IcebergJdbcProps>({ ...IcebergProps.declared, ...own });

// Not `type`, which older releases of Iceberg do not have for it.
const JDBC_CATALOG = 'org.apache.iceberg.jdbc.JdbcCatalog';

/** What `Catalog.icebergJdbc` stands for. */
export function icebergJdbc(named: Named, props: IcebergJdbcProps): TableCatalog {
  const { uri, warehouse, user, password } = props;
  const variable = secretVariable(named, 'PASSWORD');
  const settings = ({ image: { runtime, hasOwnJar, connectors } }: CatalogContext) => {
    // Spark fills the password in where it can, and else a class in the library's own jar does.
    const byOurClass = password !== undefined && !runtime.catalogVariables;
    const feature = {
      at: `${named.label}.password`,
      since: '4.1',
      runtime,
      has: !byOurClass || (hasOwnJar && connectors.includes('iceberg')),
      orOwnJar: true,
    } as const;
    return {
      conf: {
        'catalog-impl': byOurClass ? OURS.jdbcCatalog : JDBC_CATALOG,
        uri,
        warehouse,
        'jdbc.user': user,
        'jdbc.password': password && (byOurClass ? `env:${variable}` : `\${env:${variable}}`),
      },
      env: { [variable]: password },
      facts: [{ feature }],
    };
  };
  const client = uri.split(':')[1];
  // A URL that is known only at deployment gets the driver too, since it cannot be added then.
  const mayBePostgres = client === undefined || client === 'postgresql' || hasToken(client);
  if (mayBePostgres) return icebergCatalog(named, props, { warehouse, connectors: ['postgresql'], settings });
  return icebergCatalog(named, props, { warehouse, client, settings });
}
