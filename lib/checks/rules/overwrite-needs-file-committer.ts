import { rule } from '../rule';

export default rule('overwrite-needs-file-committer', 'error', {
  title: 'overwritePartitions is unsafe in a prebuilt image on an eventually consistent store.',
  why: 'In a prebuilt image, overwriting partitions ends in renames, and those are unsafe on an eventually consistent store.',
  fix: "Put an application image on top: new SparkImage(chart, id, { base, repository }). Or drop overwritePartitions, use Committer.partitioned({ staging, conflictMode: 'replace' }), and write with save mode Append. If the job overwrites only Iceberg and Delta tables, acknowledge this.",
  laggingWrites({ runtime, overwritePartitions, hasTables }, report) {
    // The prop may be meant for tables alone, which rename nothing. That is safe where an overwrite of files would fail.
    const isSafe = hasTables && runtime.bindingOverwrite !== 'keeps old rows';
    if (overwritePartitions) report('overwritePartitions', 'true', {}, isSafe ? 'warning' : 'error');
  },
});
