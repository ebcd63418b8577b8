import { DEPENDENCY_KEYS } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description: "spark-submit downloads this file in the operator's pod, whose released image has no connector for it.",
  fix: "Put the file in the job's image, or import the job with `spark-constructs import`. If your operator can reach it, acknowledge this.",
  path({ workload, at, shown }, report) {
    // The library has the driver of its own jobs fetch such a file.
    if (!workload.isOwn && workload.submitter.fetchesDependencies && DEPENDENCY_KEYS.includes(at)) report(at, shown);
  },
});
