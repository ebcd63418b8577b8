import { written } from '../support/cases';

const irsaAccount = {
  kind: 'ServiceAccount',
  metadata: { name: 'spark', annotations: { 'eks.amazonaws.com/role-arn': 'arn' } },
};

export const [mistakes, nearCases] = [
  {},
  { 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider' },
].map((hadoopConf) => [written({ mainApplicationFile: 's3a://lake/job.py', hadoopConf }, irsaAccount)]);
