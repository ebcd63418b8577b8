import { hadoop, rawIceberg, within } from '../support/cases';

const inCatalog = (sparkVersion) =>
  within({ sparkVersion, connectors: ['iceberg'] }, { sparkConf: rawIceberg({ 'jdbc.password': '${env:KEY}' }) });

export const mistakes = [hadoop({ 'fs.s3a.access.key': '${env:KEY}' }), inCatalog('4.0.2')];

export const nearCases = [hadoop({ 'fs.s3a.access.key': '${env.KEY}' }), inCatalog('4.1.4')];
