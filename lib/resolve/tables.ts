// Where tables' files go, and where the list of tables is kept.
import { type Contribution, type Metastore, pvcSource, type Strings, type WorkloadOptions } from '../model';
import { HADOOP, OURS, WAREHOUSE_KEY } from '../spark';
import { fromProp } from './layers';

const MOUNT = '/var/lib/metastore';

/** What the two props set. `claimName` is that of the workload's own PVC for a metastore. */
export function tableSettings({ warehouse, metastore }: WorkloadOptions, claimName: string): Contribution[] {
  const files = fromProp(['warehouse'], { conf: { [WAREHOUSE_KEY]: warehouse } });
  return metastore ? [files, fromProp(['metastore'], metastoreSettings(metastore, claimName))] : [files];
}

function metastoreSettings(metastore: Metastore, claimName: string) {
  const hive = { 'spark.sql.catalogImplementation': 'hive' };
  if ('uri' in metastore) return { conf: { ...hive, [`${HADOOP}hive.metastore.uris`]: metastore.uri } };
  return {
    conf: { ...hive, [`${HADOOP}javax.jdo.option.ConnectionURL`]: `jdbc:derby:;databaseName=${MOUNT}/db;create=true` },
    volumes: [{ name: 'metastore', path: MOUNT, source: pvcSource(claimName), driverOnly: true }],
  };
}

/** Spark's own default is the pod's disk, where executors' files vanish without an error. This one takes no table. */
export function missingWarehouse(conf: Strings, hasOwnJar: boolean): Contribution {
  const origin = 'warehouse';
  // Spark falls back to Hive's key, but only while its own is not set.
  const given = [WAREHOUSE_KEY, `${HADOOP}hive.metastore.warehouse.dir`, 'spark.hive.metastore.warehouse.dir'];
  if (given.some((key) => key in conf)) return { origin };
  // The root is read-only.
  if (!hasOwnJar) return { origin, defaults: { [WAREHOUSE_KEY]: 'file:/set-the-warehouse-prop' } };
  const fileSystem = { [`${HADOOP}fs.set-the-warehouse-prop.impl`]: OURS.missingWarehouse };
  return { origin, defaults: { [WAREHOUSE_KEY]: 'set-the-warehouse-prop:/tables', ...fileSystem } };
}
