import { OURS, PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('file-committer-on-s3', 'warning', {
  title: 'The file committer is used on S3.',
  why: 'The file committer renames, and S3 does that by copying each file twice. A failure in the middle leaves part of the output. In a prebuilt image, two appends to one table at once can also lose rows.',
  fix: 'Leave committer out, which commits without renames. A prebuilt image of Spark 3 also needs an application image on top. In a manifest, set fs.s3a.committer.name and the two binding keys.',
  writes({ plan: { conf, hiddenConf, isOwn }, usesS3, dynamic, committers, automatic }, report) {
    const key = 'spark.hadoop.fs.s3a.committer.name';
    const isRouted = conf[PROTOCOL_KEY] === OURS.protocol;
    const mustRename = dynamic && !isRouted;
    if (!usesS3 || mustRename || committers.length > 0) return;
    const severity = isOwn && !isRouted ? 'error' : 'warning';
    if (conf[key] === 'file' || !(automatic || hiddenConf)) report(key, conf[key], {}, severity);
  },
});
