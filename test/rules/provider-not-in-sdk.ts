import { hadoop, on, onOwnImage, written } from '../support/cases';

export const mistakes = [
  hadoop({ 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider' }),
  on('3.5.10', {
    hadoopConf: {
      'fs.s3a.aws.credentials.provider': 'software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider',
    },
  }),
];

const hadoopConf = {
  'fs.s3a.aws.credentials.provider': 'software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider',
};

export const errors = [written({ hadoopConf })];

export const warnings = [onOwnImage({ hadoopConf })];

export const nearCases = [
  hadoop({ 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.InstanceProfileCredentialsProvider' }),
];
