import { DEPENDENCY_KEYS } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: "spark-submit downloads this file in the operator's pod, whose released image has no connector for it.",
  inManifests: 'warning',
  fix: "Put the file in the job's image, or use Submitter.sparkSubmit(). If your operator can reach it, acknowledge this.",
  path({ workload, at, shown }, report) {
    if (workload.submitter.fetchesDependencies && DEPENDENCY_KEYS.includes(at)) report(at, shown);
  },
});
