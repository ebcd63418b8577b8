import { rule } from '../rule';

export default rule('warning', {
  description: 'Version 2 of the file committer leaves partial output when a job fails.',
  fix: 'Use version 1, or a committer made for the store.',
  writes({ workload, committers, mayWriteNoFiles }, report) {
    const key = 'spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version';
    if (workload.conf[key]?.trim() === '2' && committers.length === 0 && !mayWriteNoFiles) report(key, '2');
  },
});
