import { type Contribution, prefixed } from '../model';
import * as is from '../model/schema';
import { HADOOP } from '../spark';
import { Store } from './store';

const declared = {
  /** One master, or all masters of an embedded journal, as `host:port`. */
  masters: is.list(is.address),
  /** The ZooKeeper servers that elect the master, as `host:port`. */
  zookeeper: is.list(is.address),
  /**
   * Where a write must have arrived before it counts as done.
   * @default 'CACHE_THROUGH', since Alluxio's own default can lose a committed file with a worker
   */
  writeType: is.oneOf('CACHE_THROUGH', 'THROUGH', 'ASYNC_THROUGH', 'MUST_CACHE'),
  /** Any client properties, by their full names. */
  properties: is.confWith(
    is.textThat("an Alluxio property's full name", "'alluxio.user.block.size.bytes.default'", /^alluxio\.[^\s=]+$/),
  ),
};

/** Props of `AlluxioStorage`. With neither `masters` nor `zookeeper`, each path names its master. */
export interface AlluxioStorageProps extends is.Props<typeof declared> {}
export const AlluxioStorageProps = is.object<AlluxioStorageProps>(declared);

const SHARED_PREFIXES = 'spark.sql.hive.metastore.sharedPrefixes';
const WRITE_TYPE = `${HADOOP}alluxio.user.file.writetype.default`;

/** What an `AlluxioStorage` stands for. */
export class AlluxioStore extends Store<AlluxioStorageProps> {
  readonly schemes = ['alluxio'];

  protected settings({ masters, zookeeper, writeType, properties }: AlluxioStorageProps): Contribution[] {
    const unclear = (masters && zookeeper) || (masters ?? zookeeper)?.length === 0;
    return [
      {
        origin: 'AlluxioStorage',
        conf: {
          [`${HADOOP}alluxio.master.rpc.addresses`]: masters?.join(),
          [`${HADOOP}alluxio.zookeeper.enabled`]: zookeeper && true,
          [`${HADOOP}alluxio.zookeeper.address`]: zookeeper?.join(),
          [WRITE_TYPE]: writeType,
        },
        defaults: {
          [`${HADOOP}fs.alluxio.impl`]: 'alluxio.hadoop.FileSystem',
          [`${HADOOP}fs.AbstractFileSystem.alluxio.impl`]: 'alluxio.hadoop.AlluxioFileSystem',
          [WRITE_TYPE]: 'CACHE_THROUGH',
          [SHARED_PREFIXES]: 'com.mysql.jdbc,org.postgresql,com.microsoft.sqlserver,oracle.jdbc',
        },
        append: { [SHARED_PREFIXES]: 'alluxio' },
        connectors: ['alluxio'],
        facts: unclear ? [{ misuses: [{ cause: 'alluxioMaster', at: 'AlluxioStorage.masters and .zookeeper' }] }] : [],
      },
      { origin: 'AlluxioStorage.properties', typed: true, conf: prefixed(HADOOP, properties) },
    ];
  }
}
