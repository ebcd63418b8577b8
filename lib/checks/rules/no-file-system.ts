import { rule } from '../rule';

const GONE: Readonly<Record<string, readonly [reason: string, instead: string]>> = {
  s3: ['Hadoop has no file system for s3://', 'Write s3a://, or add an S3Storage, which serves both'],
  s3n: ['Hadoop has no file system for s3n://', 'Write s3a://'],
  adl: ['adl:// served Data Lake Gen1, which Azure has retired', 'Use abfss:// with AzureStorage'],
  swift: [
    "This Spark's Hadoop has no Swift connector",
    "Use Swift's S3 API: s3a:// with new S3Storage({ endpoint, eventuallyConsistent: true })",
  ],
  wasb: ["This Spark's Hadoop has no wasb://", 'Use abfs://'],
  wasbs: ["This Spark's Hadoop has no wasbs://", 'Use abfss://'],
  gcs: ['Hadoop has no file system for gcs://', 'Write gs://'],
};

export default rule('no-file-system', 'error', {
  title: "Hadoop has no file system for a URI's scheme.",
  path({ plan: { runtime, contents, conf, schemes }, at, scheme, shown, opened, connector }, report) {
    const hasOwnStore = conf[`spark.hadoop.fs.${scheme}.impl`] ?? schemes?.includes(scheme);
    if (!runtime || connector || (hasOwnStore && !/^(swift|wasbs?)$/.test(scheme))) return;
    const [reason, instead] = (Object.hasOwn(GONE, scheme) && GONE[scheme]) || [];
    // Vendors' images bring their own s3://.
    if (reason) return report(at, shown, { reason, instead }, contents && opened ? 'error' : 'warning');
    const advice = 'Add a HadoopStorage with its jars and settings to storage';
    if (opened && contents?.built && contents.packages.length === 0)
      report(at, shown, { reason: `No store or connector serves ${scheme}://`, instead: advice });
  },
});
