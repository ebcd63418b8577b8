import { IRSA_PROVIDERS } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: "S3A's default credentials providers ignore the service account's IAM role, and use the node's.",
  inManifests: 'warning',
  workload({ runtime, irsa, hiddenConf, locations, s3a }, report) {
    if (!runtime || !irsa || hiddenConf || s3a('aws.credentials.provider').length > 0) return;
    const fix = `Use S3Credentials.irsa(). In a manifest, set this key to ${IRSA_PROVIDERS[runtime.awsSdk]}.`;
    if (locations.some(({ uri }) => uri.scheme === 's3a'))
      report('spark.hadoop.fs.s3a.aws.credentials.provider', undefined, { fix });
  },
});
