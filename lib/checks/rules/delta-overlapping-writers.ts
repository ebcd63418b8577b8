import { downloadsDelta, isTrue, OURS, PLUGINS_KEY, SINGLE_WRITER_KEY } from '../../spark';
import { rule } from '../rule';
import { hasDelta, hasOwnLogStore } from '../subjects/catalogs';
import type { WorkloadView } from '../subjects/view';

/** Our LogStore is compiled against the image's Delta, and gives way to the declaration of a single writer where it must. */
function commitsConditionally({ conf }: WorkloadView): boolean {
  return (
    conf[PLUGINS_KEY]?.includes(OURS.deltaLogStores) === true &&
    !downloadsDelta(conf) &&
    !isTrue(conf[SINGLE_WRITER_KEY])
  );
}

export default rule('delta-overlapping-writers', 'error', {
  title: "Two drivers can lose each other's Delta commits on S3.",
  inManifests: 'warning',
  why: "Two drivers that commit to one Delta table on S3 together can lose a commit, unless the library's LogStore commits conditionally. A prebuilt image lacks it, and singleWriter lets it do without.",
  fix: "Put an application image on top, and leave singleWriter out. Or let one driver write each table, with concurrencyPolicy: 'Forbid' on a schedule.",
  writes({ plan, usesS3 }, report) {
    const { schedule, conf } = plan;
    // Kubeflow and Kubernetes both allow it unless told not to.
    const mayOverlap = schedule && (schedule.concurrency ?? 'Allow') === 'Allow';
    if (mayOverlap && usesS3 && hasDelta(conf) && !hasOwnLogStore(plan) && !commitsConditionally(plan))
      report('concurrencyPolicy', schedule.concurrency);
  },
  deltaStores({ all, commitsConditionally: isSafe }, report) {
    for (const { label, hasOtherWriters } of all)
      if (hasOtherWriters && !isSafe) report(`${label}.concurrentWriters`, 'true');
  },
});
