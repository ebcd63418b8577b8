import { DRIVER_MASTER_KEY, isBefore, runsAlone } from '../../spark';
import { ADD_OWN_JAR } from '../advice';
import { rule } from '../rule';

const needs = (what: string, since: string) => ({ why: `${what} needs Spark ${since} or later.` });

export default rule('error', {
  description: 'A feature needs a newer Spark version.',
  fix: 'Use a newer Spark, or do without the feature.',
  feature({ at, since, runtime, has, orOwnJar }, report) {
    const fix = orOwnJar && `Use a newer Spark. Or: ${ADD_OWN_JAR} The base must declare the connector.`;
    if (!has) report('sparkVersion', runtime.spark, { ...needs(at, since), fix });
  },
  workload({ submitter: { title, oldestSpark }, runtime, conf }, report) {
    if (runtime?.localDriver === false && DRIVER_MASTER_KEY in conf && runsAlone(conf))
      report('sparkVersion', runtime.spark, needs('A driver with no executors', '3.4'));
    if (oldestSpark && runtime && isBefore(runtime.spark, oldestSpark))
      report('sparkVersion', runtime.spark, needs(title, oldestSpark));
  },
});
