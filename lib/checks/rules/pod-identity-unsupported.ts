import { rule } from '../rule';

export default rule('pod-identity-unsupported', 'error', {
  title: "The image's AWS SDK is too old for EKS Pod Identity.",
  why: 'EKS Pod Identity needs AWS SDK 1.12.746 or later, and Spark {spark} has {sdk}. Its pods would get no credentials.',
  fix: 'Use S3Credentials.irsa(), or Spark 4.',
  s3Credentials({ runtime: { awsSdk, awsSdkVersion: sdk, spark }, chain }, report) {
    for (const { kind, path } of chain)
      if (kind === 'podIdentity' && awsSdk === 1) report('credentials', path, { spark, sdk });
  },
});
