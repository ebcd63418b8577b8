// A job's conf for one JVM on this machine, in which every store and catalog is a local folder.
import { mapValues, prefixed, type Strings } from '../../model';
import {
  CATALOG,
  COMET,
  HADOOP,
  ICEBERG,
  OURS,
  parseSparkSize,
  PLUGINS_KEY,
  PROTOCOL_KEY,
  STOCK_PROTOCOL,
} from '../../spark';

/** Where the container has the local folder. Our own folders in it start with "_", as no bucket does. */
export const DATA = '/data';

/** The schemes whose paths go to that folder. */
export const STORE_SCHEMES = ['s3a', 's3', 's3n', 'gs', 'abfs', 'abfss', 'wasb', 'wasbs', 'hdfs', 'alluxio', 'swift'];

const OF_THE_CLUSTER =
  /^spark\.(kubernetes|executor|dynamicAllocation|decommission|storage\.decommission|eventLog|authenticate|comet|local\.dir|app\.id|(driver|task)\.resource)\b/;
const OF_STORES =
  /^spark\.hadoop\.(fs\.(?!set-the-warehouse-prop)|mapreduce\.outputcommitter\.|mapred\.output\.committer\.)|^spark\.(hadoop\.)?(hive\.metastore\.uris|javax\.jdo\.)|^spark\.(delta\.logStore|sql\.streaming\.commitProtocolClass)/;

const STOCK_WRITES = {
  [PROTOCOL_KEY]: STOCK_PROTOCOL,
  'spark.sql.parquet.output.committer.class': 'org.apache.parquet.hadoop.ParquetOutputCommitter',
  [`${HADOOP}mapreduce.outputcommitter.factory.class`]:
    'org.apache.hadoop.mapreduce.lib.output.FileOutputCommitterFactory',
  // Spark's usual manager would go round the mount table to the real store. assets/pod/with-conf.sh fills the class in.
  'spark.sql.streaming.checkpointFileManagerClass': '@FileSystemBased@',
};

/** Hadoop's ViewFS takes over each scheme, with a mount table for each bucket. */
function localStores(buckets: readonly string[]): Strings {
  const schemes = STORE_SCHEMES.flatMap((scheme) => [
    [`${scheme}.impl`, 'org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme'],
    // Any other bucket would reach its real store. Conf can only name a class that does not exist, so the name is the message.
    [`viewfs.overload.scheme.target.${scheme}.impl`, 'this.bucket.has.no.local.folder.CreateOneWithItsName'],
  ]);
  const mounts = buckets.map((bucket) => [`viewfs.mounttable.${bucket}.linkFallback`, `file://${DATA}/${bucket}`]);
  return prefixed(`${HADOOP}fs.`, {
    ...Object.fromEntries([...schemes, ...mounts]),
    'viewfs.ignore.port.in.mount.table.name': 'false',
    // This one writes no checksum beside each file.
    'viewfs.overload.scheme.target.file.impl': 'org.apache.hadoop.fs.RawLocalFileSystem',
  });
}

/** `buckets` are those that the job may use. */
export function localConf(conf: Strings, buckets: readonly string[]): Strings {
  const catalogs = Object.keys(conf).filter((key) =>
    [ICEBERG.catalog, ICEBERG.sessionCatalog].some((name) => name === conf[key]),
  );
  const isDropped = (key: string) =>
    OF_THE_CLUSTER.test(key) || OF_STORES.test(key) || catalogs.some((catalog) => key.startsWith(`${catalog}.`));
  const localCatalogs = catalogs.flatMap((key) => [
    [`${key}.type`, 'hadoop'],
    [`${key}.warehouse`, `file://${DATA}/_catalogs/${key.slice(CATALOG.length)}`],
  ]);
  // These two would reach a store with clients of their own.
  const isLocal = (plugin: string) => plugin !== OURS.deltaLogStores && !/comet/i.test(plugin);
  const [heap = '1g'] = [conf['spark.driver.memory'], conf['spark.executor.memory']]
    .flatMap((size) => size ?? [])
    .sort((a, b) => (parseSparkSize(b) ?? 0) - (parseSparkSize(a) ?? 0));
  return {
    ...mapValues(conf, (value, key) => (isDropped(key) || value === COMET.shuffleManager ? undefined : value)),
    ...STOCK_WRITES,
    ...localStores(buckets),
    ...Object.fromEntries(localCatalogs),
    [PLUGINS_KEY]: (conf[PLUGINS_KEY] ?? '').split(',').filter(isLocal).join(),
    [`${HADOOP}javax.jdo.option.ConnectionURL`]: `jdbc:derby:;databaseName=${DATA}/_metastore;create=true`,
    'spark.driver.memory': heap,
    'spark.master': 'local[*]',
  };
}
