import { DEPENDENCY_KEYS } from '../../spark';
import { rule } from '../rule';

export default rule('fetched-by-operator', 'error', {
  title: "The operator's pod would have to download a dependency.",
  inManifests: 'warning',
  why: "spark-submit runs in the operator's pod and fetches it there. The operator's released image has no connector, so the submission fails.",
  fix: "Put the file in the job's image, or use Submitter.sparkSubmit(). The main file itself may be on a store. If your operator has the connector and credentials, acknowledge this.",
  path({ plan, at, shown }, report) {
    if (plan.submitter.fetchesDependencies && DEPENDENCY_KEYS.includes(at)) report(at, shown);
  },
});
