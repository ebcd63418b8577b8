import { rule } from '../rule';

export default rule('retries-drop-log', 'warning', {
  title: "With retries, the Apache operator deletes the driver's log.",
  why: "With retries, the Apache operator deletes the driver's pod the moment that it ends, and its log with it.",
  fix: "Collect the pods' logs and acknowledge this, or use another submitter.",
  job({ submitter, props: { retries } }, report) {
    if (submitter.retriesDeletePods && retries) report('retries', `${retries}`);
  },
});
