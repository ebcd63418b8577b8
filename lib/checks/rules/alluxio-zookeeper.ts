import { isTrue } from '../../spark';
import { rule } from '../rule';

export default rule('alluxio-zookeeper', 'error', {
  title: "Alluxio's ZooKeeper settings are incomplete.",
  why: "Alluxio's client refuses one of alluxio.zookeeper.enabled and alluxio.zookeeper.address without the other.",
  fix: 'Use new AlluxioStorage({ zookeeper }), or set both.',
  plan({ conf, hiddenConf }, report) {
    const enabled = 'spark.hadoop.alluxio.zookeeper.enabled';
    const address = 'spark.hadoop.alluxio.zookeeper.address';
    if (isTrue(conf[enabled]) !== Boolean(conf[address]) && !hiddenConf) report(conf[address] ? address : enabled);
  },
});
