import { rule } from '../rule';

export default rule('overwrite-renames', 'error', {
  title: 'Dynamic partition overwrite would rename on an eventually consistent store.',
  why: "If the program overwrites partitions dynamically, Spark renames them, which is unsafe on an eventually consistent store. Spark {spark}'s binding would refuse that, but keeps old rows on other stores.",
  fix: 'Put an application image on top: new SparkImage(chart, id, { base, repository }).',
  laggingWrites({ runtime: { bindingOverwrite, spark }, overwritePartitions, hasOwnProtocol }, report) {
    if (overwritePartitions || hasOwnProtocol) return;
    if (bindingOverwrite === 'keeps old rows') report('image', `Spark ${spark}`, { spark });
  },
});
