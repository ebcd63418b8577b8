// Where tables' files go, and where the list of tables is kept.
import type { Size } from 'cdk8s';
import { OURS } from '../core/classes';
import { type Contribution, HADOOP } from '../core/contribution';
import type { Fields, Strings } from '../core/data';
import { objectName } from '../core/names';
import { either, type Shape, size, textThat } from '../core/shape';
import { quantity } from '../core/units';

/** A Hive metastore by its URI, or the size and class of a new claim for one that only this workload uses. */
export type Metastore = { readonly uri: string } | { readonly size: Size; readonly storageClassName?: string };

/** A `Metastore`. */
export const metastore: Shape<Metastore> = either({
  uri: { uri: textThat("a metastore's URI", "'thrift://metastore:9083'", /^thrift:\/\/\S+$/) },
  size: { size, storageClassName: objectName },
});

const WAREHOUSE = 'spark.sql.warehouse.dir';
const MOUNT = '/var/lib/metastore';

/** What the two props set. `claimName` is that of the claim from `metastoreClaim`. */
export function tableSettings(props: { warehouse?: string; metastore?: Metastore }, claimName: string): Contribution[] {
  const warehouse = { origin: 'warehouse', conf: { [WAREHOUSE]: props.warehouse } };
  if (!props.metastore) return [warehouse];
  const hive = { 'spark.sql.catalogImplementation': 'hive' };
  if ('uri' in props.metastore)
    return [
      warehouse,
      { origin: 'metastore', conf: { ...hive, [`${HADOOP}hive.metastore.uris`]: props.metastore.uri } },
    ];
  return [
    warehouse,
    {
      origin: 'metastore',
      conf: {
        ...hive,
        [`${HADOOP}javax.jdo.option.ConnectionURL`]: `jdbc:derby:;databaseName=${MOUNT}/db;create=true`,
      },
      volumes: [{ name: 'metastore', path: MOUNT, source: { persistentVolumeClaim: { claimName } }, driverOnly: true }],
    },
  ];
}

/** The spec of the claim that a metastore needs, if it needs one. */
export function metastoreClaim(given: Metastore | undefined): Fields | undefined {
  if (!given || 'uri' in given) return undefined;
  const resources = { requests: { storage: quantity(given.size) } };
  return { accessModes: ['ReadWriteOnce'], storageClassName: given.storageClassName, resources };
}

/** Spark's own default is the pod's disk, where executors' files vanish without an error. This one takes no table. */
export function missingWarehouse(conf: Strings, hasOwnJar: boolean): Contribution {
  const origin = 'warehouse';
  // Spark falls back to Hive's key, but only while its own is not set.
  const given = [WAREHOUSE, `${HADOOP}hive.metastore.warehouse.dir`, 'spark.hive.metastore.warehouse.dir'];
  if (given.some((key) => key in conf)) return { origin };
  // The root is read-only.
  if (!hasOwnJar) return { origin, defaults: { [WAREHOUSE]: 'file:/set-the-warehouse-prop' } };
  return {
    origin,
    defaults: {
      [WAREHOUSE]: 'set-the-warehouse-prop:/tables',
      [`${HADOOP}fs.set-the-warehouse-prop.impl`]: OURS.missingWarehouse,
    },
  };
}
