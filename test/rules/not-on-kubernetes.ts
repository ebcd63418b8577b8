import { conf, writtenConf } from '../support/cases';

export const mistakes = [conf({ 'spark.yarn.queue': 'a' })];

export const warnings = [writtenConf({ 'spark.yarn.queue': 'batch' })];

export const nearCases = [conf({ 'spark.yarnball.queue': 'a' })];
