import { CLOUD, OVERWRITE_KEY, PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('dynamic-overwrite', 'error', {
  why: "Under Spark's PathOutputCommitProtocol, it fails on S3, and in some Spark releases it keeps the old rows on other stores.",
  fix: 'Leave the protocol to the library, with an image that SparkImage builds. Or use the partitioned committer with conflict mode replace, and save mode Append.',
  writes({ plan: { conf, runtime }, dynamic, committers, automatic, hasJar, usesS3 }, report) {
    const named = conf[PROTOCOL_KEY];
    const certainlyBound = named ? named.startsWith(CLOUD) : automatic && (committers.length > 0 || (hasJar && usesS3));
    const overwritesRight = runtime?.bindingOverwrite === 'right' && committers.length === 0 && !(automatic && usesS3);
    if (dynamic && certainlyBound && !overwritesRight) report(OVERWRITE_KEY, conf[OVERWRITE_KEY]);
  },
});
