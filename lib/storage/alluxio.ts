import { type Conf, type Contribution, HADOOP } from '../core/contribution';
import { prefixed } from '../core/data';
import { found } from '../core/inspection';
import { address } from '../core/names';
import { hidden, invalidProp, list, map, object, oneOf, scalar, textThat } from '../core/shape';
import { Storage } from './storage';

/** Props of `AlluxioStorage`. With neither `masters` nor `zookeeper`, each path names its master. */
export interface AlluxioStorageProps {
  /** One master, or all masters of an embedded journal, as `host:port`. */
  readonly masters?: readonly string[];
  /** The ZooKeeper servers that elect the master, as `host:port`. */
  readonly zookeeper?: readonly string[];
  /**
   * Where a write must have arrived before it counts as done.
   * @default 'CACHE_THROUGH', since Alluxio's own default can lose a committed file with a worker
   */
  readonly writeType?: 'CACHE_THROUGH' | 'THROUGH' | 'ASYNC_THROUGH' | 'MUST_CACHE';
  /** Any client properties, by their full names. */
  readonly properties?: Conf;
}

const shape = object<AlluxioStorageProps>({
  masters: list(address),
  zookeeper: list(address),
  writeType: oneOf('CACHE_THROUGH', 'THROUGH', 'ASYNC_THROUGH', 'MUST_CACHE'),
  properties: map(
    hidden(scalar),
    textThat("an Alluxio property's full name", "'alluxio.user.block.size.bytes.default'", /^alluxio\.[^\s=]+$/),
  ),
});

const SHARED_PREFIXES = 'spark.sql.hive.metastore.sharedPrefixes';
const WRITE_TYPE = `${HADOOP}alluxio.user.file.writetype.default`;

/** An Alluxio cluster, for `alluxio://`. */
export class AlluxioStorage extends Storage<AlluxioStorageProps> {
  /** @internal */
  readonly _schemes = ['alluxio'];
  /** @internal */
  readonly _claims = undefined;

  constructor(props: AlluxioStorageProps = {}) {
    super('AlluxioStorage', shape, props);
  }

  /** @internal */
  protected _settings({ masters, zookeeper, writeType, properties }: AlluxioStorageProps): Contribution[] {
    const unclear = (masters && zookeeper) || (masters ?? zookeeper)?.length === 0;
    const advice = { why: 'The client needs one way to find its master.', fix: 'List addresses in one of the two.' };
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
        checks: unclear ? [found(invalidProp('AlluxioStorage.masters and .zookeeper', undefined, advice))] : [],
      },
      { origin: 'AlluxioStorage.properties', conf: prefixed(HADOOP, properties) },
    ];
  }
}
