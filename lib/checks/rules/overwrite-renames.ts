import { rule } from '../rule';

export default rule('overwrite-renames', 'error', {
  why: "If the program overwrites partitions dynamically, Spark renames them, which is unsafe on a store whose listings lag. Spark {spark}'s binding would refuse that, but keeps old rows on other stores.",
  fix: 'Put an application image on top: new SparkImage(chart, id, { base, repository }).',
  laggingWrites({ runtime: { bindingOverwrite, spark }, overwritePartitions, hasOwnProtocol }, report) {
    if (overwritePartitions || hasOwnProtocol) return;
    if (bindingOverwrite === 'keeps old rows') report('image', `Spark ${spark}`, { spark });
  },
});
