import { store, written } from '../support/cases';

export const mistakes = [
  store({ endpoint: 'http://minio.storage.svc:9000', pathStyle: false }),
  written({ hadoopConf: { 'fs.s3a.endpoint': 'minio:9000' } }),
];

export const nearCases = [
  store({ endpoint: 'http://minio:9000' }),
  store({ endpoint: 's3.fr-par.scw.cloud', pathStyle: false }),
];
