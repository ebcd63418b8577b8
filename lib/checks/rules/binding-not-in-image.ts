import { rule } from '../rule';

export default rule('error', {
  description: 'The committer class is in spark-hadoop-cloud, and the image lacks that jar.',
  fix: "Add a store to storage, or add the store's connector to the image's connectors.",
  writes({ workload, cloudKey, hasJar }, report) {
    if (cloudKey && hasJar === false && !workload.schemes?.length) report(cloudKey, workload.conf[cloudKey]);
  },
});
