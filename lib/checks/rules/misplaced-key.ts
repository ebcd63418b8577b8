import { HADOOP } from '../../spark';
import { rule } from '../rule';
import { keyTable } from '../tables';

/** Spark reads the first from its own conf alone. It also copies other SQL keys to Hadoop's, where some are read. */
const SQL_ONLY =
  /^spark\.sql\.(sources\.(commitProtocolClass|partitionOverwriteMode)|parquet\.output\.committer\.class|shuffle\.|adaptive\.|catalog|extensions|warehouse)/;

export default rule('misplaced-key', 'error', {
  title: 'A setting is in the wrong prop or field.',
  why: 'It is {what}, and nothing reads it here.',
  fix: 'Put {meant} in {place}.',
  key({ at, name, placement }, report) {
    const refuse = (what: string, meant: string, place: string) => report(at, undefined, { what, meant, place });
    if (placement === 'hadoop in spark') refuse('a Hadoop key', name.replace(/^spark\./, ''), 'hadoopConf');
    if (placement !== 'spark in hadoop') return;
    const unread = keyTable().has(name) && (!name.startsWith('spark.sql.') || SQL_ONLY.test(name));
    if (name.startsWith(HADOOP)) refuse('prefixed twice', name.slice(HADOOP.length), 'hadoopConf');
    else if (unread) refuse('a Spark key', name, 'sparkConf');
  },
});
