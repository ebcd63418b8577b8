import { elsewhere, writtenConf } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [job({ warehouse: '/tmp/tables' })];

export const nearCases = [
  job({ warehouse: '/mnt/tables', mounts: { '/mnt': { claim: 'shared' } } }),
  elsewhere('4.1.4'),
];

export const warnings = [writtenConf({ 'spark.sql.warehouse.dir': '/tmp/tables' })];
