import { on } from '../support/cases';

export const [mistakes, nearCases] = ['3.5.10', '4.1.4'].map((version) => [
  on(version, { hadoopConf: { 'fs.s3a.create.conditional.enabled': false } }),
]);

export const errors = [on('3.2.1', { hadoopConf: { 'fs.s3a.encryption.algorithm': 'SSE-KMS' } })];
