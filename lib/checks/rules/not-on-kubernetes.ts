import { rule } from '../rule';

export default rule('not-on-kubernetes', 'warning', {
  title: 'A key applies only to YARN or Mesos.',
  why: 'Only YARN or Mesos reads it.',
  fix: 'Remove it. Pods are sized and placed by the driver and executor props.',
  key({ at, placement }, report) {
    if (placement === 'other manager') report(at);
  },
});
