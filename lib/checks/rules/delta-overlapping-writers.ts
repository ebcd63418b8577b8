import { downloadsDelta, isTrue, OURS, PLUGINS_KEY, SINGLE_WRITER_KEY } from '../../spark';
import { ADD_OWN_JAR } from '../advice';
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

export default rule('error', {
  description: "Two drivers can lose each other's Delta commits on S3, in a prebuilt image or with singleWriter.",
  inManifests: 'warning',
  fix: `${ADD_OWN_JAR} Remove singleWriter too. Or let one driver write each table, with concurrencyPolicy: 'Forbid'.`,
  writes({ workload, usesS3 }, report) {
    const { schedule, conf } = workload;
    // Kubeflow and Kubernetes both allow it unless told not to.
    const mayOverlap = schedule && (schedule.concurrency ?? 'Allow') === 'Allow';
    if (mayOverlap && usesS3 && hasDelta(conf) && !hasOwnLogStore(workload) && !commitsConditionally(workload))
      report('concurrencyPolicy', schedule.concurrency);
  },
  deltaStores({ all, commitsConditionally: isSafe }, report) {
    for (const { label, hasOtherWriters } of all)
      if (hasOtherWriters && !isSafe) report(`${label}.concurrentWriters`, 'true');
  },
});
