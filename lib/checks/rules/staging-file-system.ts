import { parseUri } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: 'The staging committers look for their path on fs.defaultFS, and that path is on a volume.',
  fix: 'Leave fs.defaultFS out, and write full URIs.',
  writes({ staging, otherDefaultFs }, report) {
    for (const { folder } of staging)
      if (otherDefaultFs && parseUri(folder)?.scheme === 'file') report('spark.hadoop.fs.defaultFS', otherDefaultFs);
  },
});
