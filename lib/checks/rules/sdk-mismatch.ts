import { awsBundle } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description: "This Hadoop's S3A was built and tested against another version of the AWS SDK.",
  jar({ at, text, runtime, group, artifact, version }, report) {
    const isBundle =
      artifact === 'aws-java-sdk-bundle' || (group === 'software.amazon.awssdk' && artifact === 'bundle');
    if (isBundle && version !== runtime.awsSdkVersion)
      report(at, text, { fix: `Use ${awsBundle(runtime)}, which SparkImage's s3 connector brings.` });
  },
});
