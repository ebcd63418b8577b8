import { rule } from '../rule';

export default rule('defaults-too-late', 'error', {
  why: '{missed} was made before these defaults in their scope, so it goes without them, be they its encryption or its identity.',
  fix: 'Make the SparkDefaults first. To give them to some workloads only, put it and those in a Construct of their own.',
  defaults({ missed }, report) {
    if (missed) report('props', undefined, { missed });
  },
});
