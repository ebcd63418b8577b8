import { HADOOP } from '../../spark';
import { rule } from '../rule';
import { keyTable } from '../tables';

/** Spark reads these from its own conf alone. It copies other SQL keys to Hadoop's, where some are read. */
const SQL_ONLY =
  /^spark\.sql\.(sources\.(commitProtocolClass|partitionOverwriteMode)|parquet\.output\.committer\.class|shuffle\.|adaptive\.|catalog|extensions|warehouse)/;

export default rule('error', {
  description: 'A Hadoop key is in sparkConf, or a Spark key is in hadoopConf, so nothing reads it.',
  key({ at, name, placement }, report) {
    const move = (key: string, place: string) => report(at, undefined, { fix: `Put ${key} in ${place}.` });
    if (placement === 'hadoop in spark') move(name.replace(/^spark\./, ''), 'hadoopConf');
    if (placement !== 'spark in hadoop') return;
    if (name.startsWith(HADOOP)) move(name.slice(HADOOP.length), 'hadoopConf');
    else if (keyTable().has(name) && (!name.startsWith('spark.sql.') || SQL_ONLY.test(name))) move(name, 'sparkConf');
  },
});
