import { rule } from '../rule';

export default rule('file-committer-v2', 'warning', {
  title: "The file committer's algorithm 2 leaves partial output.",
  why: 'Each task makes its files visible by itself, so a job that fails leaves partial output.',
  fix: 'Use version 1, or a committer made for the store.',
  writes({ plan, committers }, report) {
    const key = 'spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version';
    if (plan.conf[key]?.trim() === '2' && committers.length === 0) report(key, '2');
  },
});
