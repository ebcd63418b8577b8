import { DEPENDENCY_KEYS } from '../../spark';
import { rule } from '../rule';

export default rule('fetched-by-operator', 'error', {
  why: "spark-submit runs in the operator's pod and fetches it there, where no connector is. The submission fails.",
  fix: "Put the file in the image (SparkImage's files or packages), or use Submitter.sparkSubmit(). The main file itself may be on a store.",
  path({ plan, at, shown }, report) {
    if (plan.submitter === 'kubeflow' && DEPENDENCY_KEYS.includes(at)) report(at, shown);
  },
});
