import { forApache, headed, written, writtenConf } from '../support/cases';

export const errors = [
  writtenConf({ 'spark.sql.shuffle.partitions': 64 }),
  forApache({ sparkConf: { 'spark.ui.enabled': false } }),
  written({ sparkVersion: 4 }),
  written({ driver: { coreLimit: 1 } }),
  headed({ metadata: { name: 'job', labels: { version: 3.5 } } }),
];

export const nearCases = [writtenConf({ 'spark.sql.shuffle.partitions': '64' })];
