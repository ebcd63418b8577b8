import { rule } from '../rule';

export default rule('warning', {
  description: 'Only YARN or Mesos reads this key.',
  fix: 'Remove it. Pods are sized and placed by the driver and executor props.',
  key({ at, placement }, report) {
    if (placement === 'other manager') report(at);
  },
});
