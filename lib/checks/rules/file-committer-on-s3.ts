import { OURS, PROTOCOL_KEY } from '../../spark';
import { errorIf, rule } from '../rule';

export default rule('warning', {
  description:
    'On S3 the file committer copies each file twice, can leave partial output, and can lose concurrent appends.',
  fix: 'Remove committer, and for a prebuilt Spark 3 add an application image. In a manifest, configure an S3A committer.',
  writes({ workload: { conf, hiddenConf, isOwn }, usesS3, dynamic, committers, automatic, mayWriteNoFiles }, report) {
    const key = 'spark.hadoop.fs.s3a.committer.name';
    const isRouted = conf[PROTOCOL_KEY] === OURS.protocol;
    const mustRename = dynamic && !isRouted;
    if (!usesS3 || mayWriteNoFiles || mustRename || committers.length > 0) return;
    if (conf[key] === 'file' || !(automatic || hiddenConf)) report(key, conf[key], errorIf(isOwn && !isRouted));
  },
});
