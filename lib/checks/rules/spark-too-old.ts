import { rule } from '../rule';

export default rule('spark-too-old', 'error', {
  why: 'The Apache operator runs Spark 4.0 and later.',
  fix: 'Use Spark 4, or another submitter.',
  plan({ submitter, runtime }, report) {
    if (submitter === 'apache' && runtime?.apacheOperator === false) report('sparkVersion', runtime.spark);
  },
});
