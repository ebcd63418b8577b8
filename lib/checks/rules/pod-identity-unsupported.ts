import { NAME, rule } from '../rule';

export default rule('error', {
  description: 'EKS Pod Identity needs AWS SDK 1.12.746 or later, and this Spark has an older one.',
  fix: 'Use S3Credentials.irsa(), or Spark 4.',
  s3Credentials({ runtime, chain }, report) {
    for (const { kind, path } of chain)
      if (kind === 'podIdentity' && runtime.awsSdk === 1) report('credentials', path, NAME);
  },
});
