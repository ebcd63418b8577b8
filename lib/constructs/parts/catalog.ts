// The catalogs that users list. catalogs/ has a file for each, with its props and what it sets.
import type { CatalogChoice, TableCatalog } from '../../catalogs/catalog';
import { delta, DeltaProps } from '../../catalogs/delta';
import { catalogName, type Named } from '../../catalogs/iceberg';
import { icebergGlue, IcebergGlueProps } from '../../catalogs/iceberg-glue';
import { icebergHive, IcebergHiveProps } from '../../catalogs/iceberg-hive';
import { icebergJdbc, IcebergJdbcProps } from '../../catalogs/iceberg-jdbc';
import { icebergRest, IcebergRestProps } from '../../catalogs/iceberg-rest';
import { hasToken } from '../../model';
import * as is from '../../model/schema';

const nameProp = is.inline({ name: is.required(catalogName) });

function choiceOf<Props>(
  kind: string,
  given: { name: string; props: Props },
  declaration: is.Prop<Props>,
  make: (named: Named, props: Props) => TableCatalog,
): CatalogChoice {
  const naming = is.readProps(nameProp, { name: given.name }, `Catalog.${kind}`);
  const name = naming.value?.name;
  const label = name && !hasToken(name) ? `Catalog.${kind}('${name}')` : `Catalog.${kind}`;
  const { value: props, facts } = is.readProps(declaration, given.props, label);
  return { catalog: name && props ? make({ name, label }, props) : undefined, facts: [naming.facts, facts] };
}

/** Where tables are listed: one entry of a workload's `catalogs`. SQL names an Iceberg table as `name.namespace.table`. */
export class Catalog {
  /** Iceberg tables in a REST catalog. */
  static icebergRest(name: string, props: IcebergRestProps): Catalog {
    return new Catalog(choiceOf('icebergRest', { name, props }, IcebergRestProps, icebergRest));
  }

  /** Iceberg tables in a Hive metastore. */
  static icebergHive(name: string, props: IcebergHiveProps): Catalog {
    return new Catalog(choiceOf('icebergHive', { name, props }, IcebergHiveProps, icebergHive));
  }

  /** Iceberg tables listed in a database. */
  static icebergJdbc(name: string, props: IcebergJdbcProps): Catalog {
    return new Catalog(choiceOf('icebergJdbc', { name, props }, IcebergJdbcProps, icebergJdbc));
  }

  /** Iceberg tables in AWS Glue, which is asked with the pod's identity, or the keys of the store for all buckets. */
  static icebergGlue(name: string, props: IcebergGlueProps): Catalog {
    return new Catalog(choiceOf('icebergGlue', { name, props }, IcebergGlueProps, icebergGlue));
  }

  /** Delta tables, by path or in the workload's `warehouse` and `metastore`. */
  static delta(props: DeltaProps = {}): Catalog {
    const { value, facts } = is.readProps(DeltaProps, props, 'Catalog.delta');
    return new Catalog({ catalog: value && delta(value), facts: [facts] });
  }

  /** Makes the published type nominal. */
  declare private readonly brand: never;
  /** @internal */
  readonly _choice: CatalogChoice;

  private constructor(choice: CatalogChoice) {
    this._choice = choice;
  }
}
