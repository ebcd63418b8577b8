import { rule } from '../rule';

export default rule('log-identity', 'warning', {
  title: "The job's own credentials may be unable to write the event log.",
  why: "The history server has other keys than this job, and a prebuilt image has one identity for each bucket. So the job's own must be able to write the event log.",
  fix: "If it cannot, put an application image on top, or add a store with the log's bucket in buckets to the job.",
  logKeys({ lent, bucketListed }, report) {
    if (!lent && !bucketListed) report('historyServer');
  },
});
