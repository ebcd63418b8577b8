import { DRIVER_MASTER_KEY, isBefore, runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('spark-too-old', 'error', {
  title: 'A feature needs a newer Spark version.',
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
    const { title, oldestSpark: since } = submitter;
    if (since && runtime && isBefore(runtime.spark, since))
      report('sparkVersion', runtime.spark, { what: title, since, otherwise: 'another submitter' });
  },
});
