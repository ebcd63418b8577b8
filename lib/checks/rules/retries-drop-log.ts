import { rule } from '../rule';

export default rule('warning', {
  description: "With retries, the Apache operator deletes the driver's pod and its log as soon as the driver ends.",
  fix: "Collect the pods' logs and acknowledge this, or use another submitter.",
  job({ submitter, props: { retries } }, report) {
    if (submitter.retriesDeletePods && retries) report('retries', `${retries}`);
  },
});
