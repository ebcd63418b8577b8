import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: "Alluxio's client needs both alluxio.zookeeper.enabled and alluxio.zookeeper.address.",
  fix: 'Use new AlluxioStorage({ zookeeper }), or set both.',
  workload({ conf, hiddenConf }, report) {
    const enabled = 'spark.hadoop.alluxio.zookeeper.enabled';
    const address = 'spark.hadoop.alluxio.zookeeper.address';
    if (isTrue(conf[enabled]) !== Boolean(conf[address]) && !hiddenConf) report(conf[address] ? address : enabled);
  },
});
