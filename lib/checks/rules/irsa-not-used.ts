import { IRSA_PROVIDERS } from '../../spark';
import { rule } from '../rule';

export default rule('irsa-not-used', 'error', {
  title: "S3A would ignore the service account's IAM role.",
  inManifests: 'warning',
  why: "The service account has an IAM role, but S3A's default providers do not know of it, so the node's role is used.",
  fix: 'Use S3Credentials.irsa(). In a manifest, set fs.s3a.aws.credentials.provider to {right}.',
  plan({ runtime, irsa, hiddenConf, locations, s3a }, report) {
    if (!runtime || !irsa || hiddenConf || s3a('aws.credentials.provider').length > 0) return;
    if (locations.some(({ uri }) => uri.scheme === 's3a'))
      report('spark.hadoop.fs.s3a.aws.credentials.provider', undefined, { right: IRSA_PROVIDERS[runtime.awsSdk] });
  },
});
