import { DRIVER_MASTER_KEY, runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('spark-too-old', 'error', {
  why: '{what} needs Spark {since} or later.',
  fix: 'Use a newer Spark, or {otherwise}.',
  lineFeature({ at, since, runtime, has, otherwise = `leave ${at} out` }, report) {
    if (!has) report('sparkVersion', runtime.spark, { what: at, since, otherwise });
  },
  plan({ submitter, runtime, conf }, report) {
    if (runtime?.localDriver === false && DRIVER_MASTER_KEY in conf && runsAlone(conf))
      report('sparkVersion', runtime.spark, {
        what: 'A driver with no executors',
        since: '3.4',
        otherwise: 'one executor',
      });
    const details = { what: 'The Apache operator', since: '4.0', otherwise: 'another submitter' };
    if (submitter === 'apache' && runtime?.apacheOperator === false) report('sparkVersion', runtime.spark, details);
  },
});
