import { conf, hadoop } from '../support/cases';

export const warnings = [
  conf({ 'spark.kubernetes.executor.tolerations': 'x' }),
  conf({ 'spark.driver.maxMemory': '4g' }),
  hadoop({ 'fs.s3a.bucket.lake.verify.tls': false }),
];

export const nearCases = [
  conf({
    'spark.acme.mode': 'x',
    'spark.kubernetes.driver.service.annotation.a': 'b',
    'spark.executor.resource.gpu.vendor': 'nvidia.com',
    'spark.kubernetes.authenticate.driver.mounted.caCertFile': '/ca',
  }),
  hadoop({ 'fs.s3a.bucket.my.lake.connection.maximum': 200 }),
];
