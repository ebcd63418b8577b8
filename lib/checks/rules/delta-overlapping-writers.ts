import { rule } from '../rule';
import { hasDelta, hasOwnLogStore } from '../subjects/catalogs';

export default rule('delta-overlapping-writers', 'warning', {
  why: 'On S3, Delta is safe for one writing driver at a time. Two that commit to one table together can lose a commit.',
  fix: "Let one driver write each table, with concurrencyPolicy: 'Forbid' on a schedule. Or use an Iceberg catalog.",
  writes({ plan, usesS3 }, report) {
    const { schedule, conf } = plan;
    // Kubeflow and Kubernetes both allow it unless told not to.
    const mayOverlap = schedule && (schedule.concurrency ?? 'Allow') === 'Allow';
    if (mayOverlap && usesS3 && hasDelta(conf) && !hasOwnLogStore(plan))
      report('concurrencyPolicy', schedule.concurrency);
  },
  deltaStores({ all }, report) {
    for (const { label, hasOtherWriters } of all) if (hasOtherWriters) report(`${label}.concurrentWriters`, 'true');
  },
});
