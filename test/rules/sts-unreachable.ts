import { S3Credentials, S3Storage } from '../../lib';
import { assumed, irsa, on } from '../support/cases';

const onIrsa = (chart) => new S3Storage({ buckets: ['aws'], credentials: irsa(chart, 'a') });

const roleAt = (sparkVersion, endpoint, others = () => []) =>
  on(sparkVersion, (chart) => {
    const credentials = assumed(chart, 'Role', S3Credentials.fromSecretName(chart, 'Keys', 'keys'));
    return { storage: [new S3Storage({ endpoint, credentials }), ...others(chart)] };
  });

export const mistakes = [
  roleAt('4.0.2', 'http://minio:9000'),
  roleAt('4.3.0', 'https://minio:9000', (chart) => [onIrsa(chart)]),
];

export const nearCases = [
  roleAt('3.5.10', 'http://minio:9000', (chart) => [onIrsa(chart)]),
  roleAt('4.0.2', 'https://minio:9000'),
  roleAt('4.1.4', 'http://minio:9000'),
  roleAt('4.3.0', 'https://minio.example.com', (chart) => [onIrsa(chart)]),
];
