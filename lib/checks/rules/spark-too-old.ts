import { rule } from '../rule';

export default rule('spark-too-old', 'error', {
  why: '{what} needs Spark {since} or later.',
  fix: 'Use a newer Spark, or {otherwise}.',
  lineFeature({ at, since, runtime, has, otherwise = `leave ${at} out` }, report) {
    if (!has) report('sparkVersion', runtime.spark, { what: at, since, otherwise });
  },
  plan({ submitter, runtime }, report) {
    const details = { what: 'The Apache operator', since: '4.0', otherwise: 'another submitter' };
    if (submitter === 'apache' && runtime?.apacheOperator === false) report('sparkVersion', runtime.spark, details);
  },
});
