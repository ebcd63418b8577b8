import { CLOUD, OVERWRITE_KEY, PROTOCOL_KEY } from '../../spark';
import { errorIf, rule } from '../rule';
import { hasTables } from '../subjects/catalogs';

export default rule('error', {
  description:
    'Under PathOutputCommitProtocol, dynamic partition overwrite fails on S3, and can keep old rows elsewhere.',
  fix: 'Use the default protocol in an image that SparkImage builds, or append with the partitioned committer in conflict mode replace.',
  writes({ workload, dynamic, committers, automatic, hasJar, usesS3 }, report) {
    const { conf, runtime } = workload;
    const named = conf[PROTOCOL_KEY];
    const certainlyBound = named ? named.startsWith(CLOUD) : automatic && (committers.length > 0 || (hasJar && usesS3));
    const overwritesRight = runtime?.bindingOverwrite === 'right' && committers.length === 0 && !(automatic && usesS3);
    if (!dynamic || !certainlyBound || overwritesRight) return;
    // A Spark that we do not know may have fixed it.
    if (!hasTables(workload)) return report(OVERWRITE_KEY, conf[OVERWRITE_KEY], errorIf(runtime));
    // Tables overwrite their own partitions. That leaves plain files, and a word is due only where those go wrong in silence.
    const isSilent = runtime?.bindingOverwrite === 'keeps old rows' && committers.length === 0;
    if (isSilent) report(OVERWRITE_KEY, conf[OVERWRITE_KEY], errorIf(workload.isOwn));
  },
});
