import { written } from '../support/cases';

export const warnings = [written({ arguments: ['a', null] })];

export const nearCases = [written({ arguments: ['a', ''], hadoopConf: null })];
