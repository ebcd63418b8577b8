import { CONNECT, THRIFT } from '../../spark';
import { NO_HIVE } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description: 'The image lacks the Connect or Thrift server.',
  workload({ kind, mainClass, runtime, contents }, report) {
    if (kind !== 'server' || !runtime || !contents) return;
    const { spark, scala, bundlesConnect } = runtime;
    if (mainClass === THRIFT.mainClass && contents.hive === false) report('image', `Spark ${spark}`, NO_HIVE);
    if (mainClass !== CONNECT.mainClass || bundlesConnect) return;
    const fix = `Use Spark 4. From 3.4, you can add 'org.apache.spark:spark-connect_${scala}:${spark}' to packages.`;
    if (!contents.packages.some((name) => name.includes(':spark-connect_'))) report('image', `Spark ${spark}`, { fix });
  },
});
