import { awsBundle } from '../../spark';
import { rule } from '../rule';

export default rule('sdk-mismatch', 'warning', {
  title: 'The AWS SDK version does not match hadoop-aws.',
  why: 'S3A in Hadoop {hadoop} was built and tested against another AWS SDK.',
  fix: "Use {right}, which the 's3' connector of a SparkImage brings. An image with another Hadoop needs that one's SDK.",
  jar({ at, text, runtime, group, artifact, version }, report) {
    const isBundle =
      artifact === 'aws-java-sdk-bundle' || (group === 'software.amazon.awssdk' && artifact === 'bundle');
    if (isBundle && version !== runtime.awsSdkVersion)
      report(at, text, { hadoop: runtime.hadoop, right: awsBundle(runtime) });
  },
});
