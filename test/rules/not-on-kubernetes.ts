import { conf } from '../support/cases';

export const mistakes = [conf({ 'spark.yarn.queue': 'a' })];

export const nearCases = [conf({ 'spark.yarnball.queue': 'a' })];
