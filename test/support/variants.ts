// Several committers in one Spark application, which saves starting one for each. S3A reads some settings once for each
// bucket, so every variant gets a bucket and a session of its own.
import { ApiObject, Size, Testing } from 'cdk8s';
import { acknowledge, Committer, S3Storage, SparkApplication, SparkImage, StagingVolume } from '../../lib';

/** The keys that the library emits for a committer. */
export function confFor(sparkVersion, choose, store = new S3Storage()) {
  const chart = Testing.chart();
  acknowledge(chart, 'file-committer-on-s3', 'file-committer-v2');
  const job = new SparkApplication(chart, 'Job', {
    image: new SparkImage(chart, 'Image', { repository: 'spark', sparkVersion }),
    storage: [store],
    mainApplicationFile: '/job.py',
    committer: choose(StagingVolume.fromClaim(chart, 'Staging', 'staging')),
  });
  const entries = Object.entries(ApiObject.of(job).toJson().spec.sparkConf).filter(([key]) =>
    /commit|upload/i.test(key),
  );
  const own = Object.fromEntries(entries.map(([key, value]) => [key.replace('spark.hadoop.', ''), value]));
  // The job names a committer of its own, which a session would inherit.
  return { 'sparkconstructs.committer.named': '', ...own };
}

/** The keys of each committer that writes to S3. */
export const s3Committers = (sparkVersion) => ({
  default: confFor(sparkVersion, () => undefined),
  magic: confFor(sparkVersion, () => Committer.magic()),
  directory: confFor(sparkVersion, (staging) => Committer.directory({ staging })),
  partitioned: confFor(sparkVersion, (staging) => Committer.partitioned({ staging })),
  'file-v1': confFor(sparkVersion, () => Committer.file()),
  'file-v2': confFor(sparkVersion, () => Committer.file({ version: 2 })),
});

/** Makes the buckets, and returns the variants as the programs take them. */
export async function withBuckets(site, confs) {
  const variants = Object.entries(confs).map(([name, conf]) => ({ name, conf, root: `s3a://${site.name}-${name}` }));
  for (const { name } of variants) await site.makeBucket(`${site.name}-${name}`);
  return variants;
}

/** Props of a job that selects no committer itself, and has the staging volume for those that need it. */
export function neutralJob(chart, storageClassName) {
  const name = 'staging';
  if (!chart.node.tryFindChild('Staging'))
    new StagingVolume(chart, 'Staging', { name, size: Size.gibibytes(1), storageClassName });
  acknowledge(chart, 'file-committer-on-s3');
  return { committer: Committer.file(), mounts: { '/mnt/spark-staging': { claim: name } } };
}
