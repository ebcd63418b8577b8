import { hadoop, rawIceberg, secret, within } from '../support/cases';

const inCatalog = (sparkVersion) =>
  within({ sparkVersion, connectors: ['iceberg'] }, { sparkConf: rawIceberg({ 'jdbc.password': '${env:KEY}' }) });

export const mistakes = [hadoop({ 'fs.s3a.access.key': '${env:KEY}' }), inCatalog('4.0.2')];

export const errors = [
  ...['$(KEY)', '${KEY}'].map((value) => hadoop({ 'fs.acme.key': value }, { env: { KEY: secret } })),
];

export const nearCases = [
  hadoop({ 'fs.acme.key': '${env.KEY}', 'fs.acme.other': '$(OTHER)' }, { env: { KEY: secret } }),
  hadoop({ 'fs.s3a.access.key': '${env.KEY}' }),
  inCatalog('4.1.4'),
];
