import { CONNECT, THRIFT } from '../../spark';
import { rule } from '../rule';

export default rule('server-not-in-image', 'error', {
  title: 'The image lacks the Connect or Thrift server.',
  why: 'The image does not have this server: {reason}.',
  fix: '{instead}.',
  plan({ kind, mainClass, runtime, contents }, report) {
    if (kind !== 'server' || !runtime || !contents) return;
    const refuse = (reason: string, instead: string) => report('image', `Spark ${runtime.spark}`, { reason, instead });
    if (mainClass === THRIFT.mainClass && contents.hive === false)
      refuse('the without-hadoop archive has no Hive', "Leave the image's hadoopVersion out");
    if (mainClass !== CONNECT.mainClass || runtime.bundlesConnect) return;
    const jar = `org.apache.spark:spark-connect_${runtime.scala}:${runtime.spark}`;
    if (!contents.packages.some((name) => name.includes(':spark-connect_')))
      refuse('Spark bundles it from 4.0', `Use Spark 4, or from Spark 3.4 add '${jar}' to the image's packages`);
  },
});
