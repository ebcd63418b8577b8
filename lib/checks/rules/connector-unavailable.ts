import { CONNECTORS } from '../../spark';
import { rule } from '../rule';

export default rule('connector-unavailable', 'error', {
  why: 'Hadoop {hadoop}, which Spark {spark} has, ships no such connector.',
  fix: 'Leave it out. Spark 4 reaches Swift through its S3 API: new S3Storage({ endpoint, eventuallyConsistent: true }).',
  image({ runtime, connectors }, report) {
    const lacking = connectors.filter((name) => CONNECTORS[name].available?.(runtime) === false);
    for (const name of lacking) report('connectors', name, { hadoop: runtime.hadoop, spark: runtime.spark });
  },
});
