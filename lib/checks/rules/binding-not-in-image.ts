import { rule } from '../rule';

export default rule('binding-not-in-image', 'error', {
  title: 'The image lacks spark-hadoop-cloud, which the committer needs.',
  why: 'The class is in spark-hadoop-cloud, which is in no Spark archive, and the image has no connector that brings it.',
  fix: "Give the workload a store, or list the store's connector in the image's props.",
  writes({ plan, cloudKey, hasJar }, report) {
    if (cloudKey && hasJar === false && !plan.schemes?.length) report(cloudKey, plan.conf[cloudKey]);
  },
});
