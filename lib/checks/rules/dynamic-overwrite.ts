import { CLOUD, OVERWRITE_KEY, PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';
import { hasTables } from '../subjects/catalogs';

export default rule('dynamic-overwrite', 'error', {
  title: 'Dynamic partition overwrite is unsafe under this commit protocol.',
  why: "Under Spark's PathOutputCommitProtocol, it fails on S3, and in some Spark releases it keeps the old rows on other stores.",
  fix: 'Leave the protocol to the library, with an image that SparkImage builds. Or use the partitioned committer with conflict mode replace, and save mode Append.',
  writes({ plan, dynamic, committers, automatic, hasJar, usesS3 }, report) {
    const { conf, runtime } = plan;
    const named = conf[PROTOCOL_KEY];
    const certainlyBound = named ? named.startsWith(CLOUD) : automatic && (committers.length > 0 || (hasJar && usesS3));
    const overwritesRight = runtime?.bindingOverwrite === 'right' && committers.length === 0 && !(automatic && usesS3);
    if (!dynamic || !certainlyBound || overwritesRight) return;
    // A Spark that we do not know may have fixed it.
    if (!hasTables(plan)) return report(OVERWRITE_KEY, conf[OVERWRITE_KEY], {}, runtime ? 'error' : 'warning');
    // Tables overwrite their own partitions. That leaves plain files, and a word is due only where those go wrong in silence.
    const isSilent = runtime?.bindingOverwrite === 'keeps old rows' && committers.length === 0;
    if (isSilent) report(OVERWRITE_KEY, conf[OVERWRITE_KEY], {}, plan.isOwn ? 'error' : 'warning');
  },
});
