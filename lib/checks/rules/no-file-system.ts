import { USE_SWIFT_AS_S3 } from '../advice';
import { errorIf, rule } from '../rule';

/** Schemes that people write, and that Hadoop lacks or has dropped. */
const FIXES = new Map([
  ['s3', 'Write s3a://, or add an S3Storage, which serves both.'],
  ['s3n', 'Write s3a://.'],
  ['adl', 'Azure has retired Data Lake Gen1. Use abfss:// with AzureStorage.'],
  ['swift', USE_SWIFT_AS_S3],
  ['wasb', 'Use abfs://.'],
  ['wasbs', 'Use abfss://.'],
  ['gcs', 'Write gs://.'],
]);

export default rule('error', {
  description: 'This Hadoop version has no FileSystem for the scheme.',
  fix: 'Add a HadoopStorage with its jars and settings to storage.',
  path({ workload: { runtime, contents, conf, schemes }, at, scheme, shown, opened, connector }, report) {
    const hasOwnStore = conf[`spark.hadoop.fs.${scheme}.impl`] ?? schemes?.includes(scheme);
    if (!runtime || connector || (hasOwnStore && !/^(swift|wasbs?)$/.test(scheme))) return;
    const fix = FIXES.get(scheme);
    // Vendors' images bring their own s3://.
    if (fix) report(at, shown, { fix, ...errorIf(contents && opened) });
    else if (opened && contents?.built && contents.packages.length === 0) report(at, shown);
  },
});
