import { rule } from '../rule';

export default rule('error', {
  description: 'spark-submit ignores every key that does not start with "spark.".',
  fix: 'Add that prefix, or put the setting in hadoopConf or env.',
  key({ at, placement, meant }, report) {
    if (placement === 'unprefixed' && !meant) report(at);
  },
});
