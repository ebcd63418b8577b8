import { failure } from '../support/cases';

export const mistakes = [
  failure('AWSBadRequestException: getFileStatus on s3a://lake/a: S3Exception: null (Service: S3, Status Code: 400)'),
  failure(
    'java.nio.file.AccessDeniedException: s3a://lake/a: S3Exception: Access Denied. (Service: S3, Status Code: 403)',
  ),
  failure('org.apache.hadoop.fs.s3a.UnknownStoreException: Bucket does not exist'),
  failure('org.apache.hadoop.fs.s3a.auth.NoAuthWithAWSException: No AWS Credentials provided'),
  failure(
    'AWSClientIOException: getFileStatus on s3a://lake/a: Unable to execute HTTP request: PKIX path building failed',
  ),
];

export const nearCases = [
  failure('java.nio.file.AccessDeniedException: /opt/spark/a'),
  failure('requests.HTTPError: 403 Forbidden for url: https://api.example.com'),
  failure('AnalysisException: Path does not exist: s3a://lake/a'),
];
