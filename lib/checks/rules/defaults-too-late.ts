import { rule } from '../rule';

export default rule('defaults-too-late', 'error', {
  title: 'SparkDefaults comes after a workload in its scope.',
  why: '{missed} was made before these defaults in their scope, so it gets none of their settings, such as encryption or credentials.',
  fix: 'Make the SparkDefaults first. To give them to some workloads only, put it and those in a Construct of their own.',
  defaults({ missed }, report) {
    if (missed) report('props', undefined, { missed });
  },
});
