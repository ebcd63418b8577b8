import { OURS, PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('file-committer-on-s3', 'warning', {
  why: 'The file committer renames, and S3 does that by copying each file twice. A failure in the middle leaves part of the output.',
  fix: 'Leave committer out, which commits without renames. A prebuilt image of Spark 3 also needs an application image on top. In a manifest, set fs.s3a.committer.name and the two binding keys.',
  writes({ plan: { conf, hiddenConf }, usesS3, dynamic, committers, automatic }, report) {
    const key = 'spark.hadoop.fs.s3a.committer.name';
    const mustRename = dynamic && conf[PROTOCOL_KEY] !== OURS.protocol;
    if (!usesS3 || mustRename || committers.length > 0) return;
    if (conf[key] === 'file' || !(automatic || hiddenConf)) report(key, conf[key]);
  },
});
