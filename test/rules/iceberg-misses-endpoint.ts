import { S3Storage } from '../../lib';
import { rawIceberg, rest, within, written } from '../support/cases';
import { job } from '../support/synth';

const own = [new S3Storage({ endpoint: 'https://s3.example.com' })];
const raw = (options, props = {}) =>
  within({ connectors: ['iceberg'] }, { storage: own, sparkConf: rawIceberg(options), ...props });

export const mistakes = [
  raw({ type: 'rest', warehouse: 's3a://lake' }),
  raw({ 'catalog-impl': 'org.apache.iceberg.aws.glue.GlueCatalog' }),
  raw({ type: 'hive', 'io-impl': 'org.apache.iceberg.aws.s3.S3FileIO' }),
  job({ storage: own, catalogs: [rest({ options: { 'io-impl': 'org.apache.iceberg.io.ResolvingFileIO' } })] }),
  written({ sparkConf: rawIceberg({ type: 'rest' }), hadoopConf: { 'fs.s3a.endpoint': 'http://minio:9000' } }),
];

export const nearCases = [
  raw({ type: 'hive' }),
  raw({ type: 'rest', 's3.endpoint': 'https://s3.example.com' }),
  raw({ type: 'rest', 'io-impl': 'org.apache.iceberg.hadoop.HadoopFileIO' }),
  raw({ type: 'rest' }, { storage: [new S3Storage({ endpoint: 's3.eu-west-1.amazonaws.com' })] }),
  raw({ type: 'rest' }, { env: { AWS_ENDPOINT_URL_S3: 'https://s3.example.com' } }),
  job({ storage: own, catalogs: [rest(), rest({ vendedCredentials: true }, 'vended')] }),
];
