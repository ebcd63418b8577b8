import { rule } from '../rule';
import { meantWithPrefix } from '../spelling';

export default rule('dropped-key', 'error', {
  title: 'A conf key does not start with "spark.".',
  why: 'spark-submit drops every key that does not start with "spark.".',
  fix: 'Give it that prefix, or put it in hadoopConf or env.',
  key({ at, line, placement }, report) {
    if (placement === 'unprefixed' && !meantWithPrefix(at, line)) report(at);
  },
});
