import { ADD_OWN_JAR } from '../advice';
import { rule } from '../rule';

export default rule('warning', {
  description:
    "A prebuilt image has one identity for each bucket, so the job's own keys must be able to write the event log.",
  fix: `If they cannot, add a store for the log's bucket to the job. Or: ${ADD_OWN_JAR}`,
  logKeys({ lent, bucketListed }, report) {
    if (!lent && !bucketListed) report('historyServer');
  },
});
