import { conf, hadoop, jdbc, rest, secret } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  hadoop({ 'fs.s3a.secret.key': 'hunter2' }),
  hadoop({ 'fs.azure.account.key.lake.dfs.core.windows.net': 'hunter2' }),
  job({ executor: { env: { AWS_SECRET_ACCESS_KEY: 'hunter2' } } }),
  job({ arguments: ['s3a://id:hunter2@lake/x'] }),
  conf({ 'spark.sql.catalog.db.password': 'hunter2' }),
  hadoop({ 'fs.s3a.encryption.algorithm': 'SSE-C', 'fs.s3a.encryption.key': 'hunter2' }),
  job({ catalogs: [jdbc({ options: { 'jdbc.password': 'hunter2' } })] }),
  job({ catalogs: [jdbc({ options: { 'jdbc.password': 'env:hunter2' } })] }),
];

export const nearCases = [
  hadoop({ 'fs.s3a.secret.key': '${env.KEY}' }, { env: { KEY: secret, PASSWORD_FILE: '/etc/db' } }),
  conf({ 'spark.kubernetes.driver.secretKeyRef.DB_PASSWORD': 'db:password' }),
  job({ catalogs: [rest({ options: { 'rest.auth.basic.password': 'env:PASSWORD' } })], env: { PASSWORD: secret } }),
];
