import { hadoop, on } from '../support/cases';

export const mistakes = [
  hadoop({ 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider' }),
  on('3.5.10', {
    hadoopConf: {
      'fs.s3a.aws.credentials.provider': 'software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider',
    },
  }),
];

export const nearCases = [
  hadoop({ 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.InstanceProfileCredentialsProvider' }),
];
