import { ADD_OWN_JAR } from '../advice';
import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'In a prebuilt image, overwritePartitions renames, which is unsafe on an eventually consistent store.',
  fix: `${ADD_OWN_JAR} Or append with Committer.partitioned({ staging, conflictMode: 'replace' }). If the job overwrites only Iceberg and Delta tables, acknowledge this.`,
  inconsistentWrites({ runtime, overwritePartitions, hasTables }, report) {
    // The prop may be meant for tables alone, which rename nothing. That is safe where an overwrite of files would fail.
    const isSafe = hasTables && runtime.bindingOverwrite !== 'keeps old rows';
    if (overwritePartitions) report('overwritePartitions', 'true', errorIf(!isSafe));
  },
});
